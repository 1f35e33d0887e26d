// The tools as functions. A `fir-opt` with passes of one's own is:
//
//   int main(int argc, char **argv) {
//     fir::PassRegistry registry;
//     fir::registerAllPasses(registry);
//     registry.add(myPass());
//     return fir::optMain(argc, argv, registry);
//   }

#ifndef FIR_DRIVER_DRIVER_H
#define FIR_DRIVER_DRIVER_H

#include "fir/Pass/Registry.h"

namespace fir {

/// The core's passes and pipelines, and the Plutus back end's.
void registerAllPasses(PassRegistry &registry);

// Each returns the exit status. They act as a process's `main`: they use the standard streams, and
// set handlers for signals and for running out of memory.

int optMain(int argc, const char *const *argv, PassRegistry &registry);
int runMain(int argc, const char *const *argv);
int equivMain(int argc, const char *const *argv);
int reduceMain(int argc, const char *const *argv);
int stressMain(int argc, const char *const *argv, PassRegistry &registry);

} // namespace fir

#endif
