// The entry point of a library that `-load-pass-plugin` loads.
//
//   FIR_PLUGIN("my-plugin", registry) { registry.add(fir::PassInfo{...}); }

#ifndef FIR_PASS_PLUGIN_H
#define FIR_PASS_PLUGIN_H

#include "fir/Pass/Registry.h"

/// Changes whenever a plugin that is already compiled would no longer fit. Its source still does.
#define FIR_PLUGIN_API_VERSION 4

/// What the C function `firGetPluginInfo` returns. The layout is the same in every version.
extern "C" struct FirPluginInfo {
  uint32_t apiVersion;
  const char *name;
  void (*registerPasses)(fir::PassRegistry *registry);
};

// NOLINTBEGIN(bugprone-macro-parentheses): `registry` names a parameter.
#define FIR_PLUGIN(name, registry)                                                                 \
  static void firRegisterPasses(fir::PassRegistry &registry);                                      \
  extern "C" __attribute__((visibility("default"))) FirPluginInfo firGetPluginInfo() {             \
    return {FIR_PLUGIN_API_VERSION, name,                                                          \
            [](fir::PassRegistry *into) { firRegisterPasses(*into); }};                            \
  }                                                                                                \
  static void firRegisterPasses(fir::PassRegistry &registry)
// NOLINTEND(bugprone-macro-parentheses)

#endif
