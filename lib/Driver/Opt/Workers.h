// Runs independent jobs in parallel, and reports on them as if they had run one after another.
//
// Each job gets a forked process and not a thread, because the crash handler and standard error
// belong to the whole process, and a plugin's passes need not be thread-safe.

#ifndef FIR_LIB_DRIVER_OPT_WORKERS_H
#define FIR_LIB_DRIVER_OPT_WORKERS_H

#include "fir/Support/Diagnostic.h"

namespace fir {

/// Computes the result of job `index`. It must not write files, since it may be killed at any time.
using WorkerJob = function_ref<std::string(size_t index, std::vector<Diagnostic> &warnings)>;

/// Runs jobs 0 to `count - 1`, at most `maxWorkers` at a time, and returns their results. What they
/// print is passed on, and their warnings are appended to `warnings`, in the order of the jobs.
///
/// The results stop short of the first job that throws, crashes or cannot be started, and nothing
/// is reported of it or of later jobs. The caller runs those itself, so a failure ends the tool
/// exactly as it would without workers.
std::vector<std::string> runInWorkers(size_t count, size_t maxWorkers,
                                      std::vector<Diagnostic> &warnings, WorkerJob job);

} // namespace fir

#endif
