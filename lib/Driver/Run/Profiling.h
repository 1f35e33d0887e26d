// `fir-run -profile`. The program is run once more for it, with its functions labelled.

#ifndef FIR_LIB_DRIVER_RUN_PROFILING_H
#define FIR_LIB_DRIVER_RUN_PROFILING_H

#include "Driver/Program.h"
#include "Profile/Profile.h"

namespace fir {

struct ProfileOptions {
  std::string file;
  std::optional<Profile::Metric> metric;
  std::string sourceMap;
};

void profileTyped(const ProfileOptions &options, const Program &program, ArrayRef<Term *> args,
                  EvalOptions evaluation);
void profileScript(const ProfileOptions &options, const Program &program, ArrayRef<Term *> args,
                   plutus::MachineOptions machine);

} // namespace fir

#endif
