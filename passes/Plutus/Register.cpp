#include "Passes.h"
#include "fir/Plutus/Plutus.h"

namespace fir {

void plutus::registerPasses(PassRegistry &registry) {
  for (auto make : {chooseDataPass, dropListPass, erasePass, legalizePass, limitSizePass, packPass,
                    sharePass, tieRecursionPass, trimFailuresPass})
    addTrusted(registry, make());
}

} // namespace fir
