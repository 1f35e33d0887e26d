// The first release had this header here.

#include "fir/Support/LLVM.h"
