// Shrinks a script that shows a difference, together with its caller and its pipeline.

#ifndef FIR_LIB_TESTING_SCRIPTREDUCER_H
#define FIR_LIB_TESTING_SCRIPTREDUCER_H

#include "Testing/ScriptCase.h"

namespace fir {

/// Calls `accepts` with the text of each smaller case that it tries, and goes on from the ones that
/// are accepted. The last of those is the result. `caller` may be null.
void reduceScriptCase(ScriptCase settings, Module script, Term *caller,
                      function_ref<bool(std::string)> accepts);

} // namespace fir

#endif
