// The first release had this header here.

#include "fir/Support/Diagnostic.h"
