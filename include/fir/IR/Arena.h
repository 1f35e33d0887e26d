// The first release had this header here.

#include "fir/Support/Arena.h"
