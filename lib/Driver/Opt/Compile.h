// What fir-opt does with one input.

#ifndef FIR_LIB_DRIVER_OPT_COMPILE_H
#define FIR_LIB_DRIVER_OPT_COMPILE_H

#include "Driver/Opt/OptOptions.h"

namespace fir {

/// Reads the program, or those of a blueprint, runs the passes, and gives the output.
std::string compile(const OptOptions &options, const Pipeline &pipeline, Input &input,
                    std::vector<Diagnostic> &warnings);

/// The passes that `compile` would run: `typed` for a typed program, and others for a script.
Pipeline pipelineFor(const OptOptions &options, const Pipeline &typed, Input &input);

} // namespace fir

#endif
