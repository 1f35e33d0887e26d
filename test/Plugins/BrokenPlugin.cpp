// A plugin that cannot be loaded, in the way that a macro chooses.

#include "fir/Pass/Plugin.h"

#if defined(OLD_VERSION)
extern "C" FirPluginInfo firGetPluginInfo() { return {FIR_PLUGIN_API_VERSION - 1, "old", nullptr}; }
#elif defined(TAKEN_NAME)
FIR_PLUGIN("clash", registry) {
  registry.add(
      fir::PassInfo{"dbe", "Takes a name that exists", [](fir::PassContext &) { return false; }});
}
#endif
