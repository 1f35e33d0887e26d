// The passes for Plutus. Each is defined in the file of its name.

#include "fir/Pass/Registry.h"
#include "fir/Plutus/Plutus.h"

namespace fir {

PassInfo chooseDataPass();
PassInfo dropListPass();
PassInfo erasePass();
PassInfo legalizePass();
PassInfo limitSizePass();
PassInfo packPass();
PassInfo sharePass();
PassInfo trimFailuresPass();

void plutus::registerPasses(PassRegistry &registry) {
  for (auto make : {chooseDataPass, dropListPass, erasePass, legalizePass, limitSizePass, packPass,
                    sharePass, trimFailuresPass})
    registry.addTrusted(make());
}

} // namespace fir
