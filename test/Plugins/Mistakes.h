// A plugin of passes with the mistakes that an author could make in good faith. `fir-stress` must
// catch each of them.

#ifndef FIR_TEST_PLUGINS_MISTAKES_H
#define FIR_TEST_PLUGINS_MISTAKES_H

#include "fir/Pass/Registry.h"

void addWrongIdentities(fir::PassRegistry &registry);

#endif
