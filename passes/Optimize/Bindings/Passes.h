// Only Dbe.cpp includes this.

#include "fir/Pass/Pass.h"
