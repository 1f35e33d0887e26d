// The passes for Plutus. Each is defined in the file of its name.

#ifndef FIR_PASSES_PLUTUS_PASSES_H
#define FIR_PASSES_PLUTUS_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

PassInfo chooseDataPass();
PassInfo dropListPass();
PassInfo erasePass();
PassInfo legalizePass();
PassInfo limitSizePass();
PassInfo packPass();
PassInfo sharePass();
PassInfo trimFailuresPass();

} // namespace fir

#endif
