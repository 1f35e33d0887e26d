// The first release had this header here.

#include "fir/Support/Stack.h"
