// A plugin for the first release, whose passes have names that FIR has since taken.

#include "fir/Pass/Plugin.h"

FIR_PLUGIN("earlier", registry) {
  for (const char *name : {"fuse", "lift", "infer", "optimize"})
    registry.add(fir::PassInfo{name, "Only warns", [name](fir::PassContext &pass) {
                                 pass.warn({}, llvm::Twine("the plugin's ") + name);
                                 return false;
                               }});
  registry.extend(fir::ExtensionPoint::End, "fuse");
}
