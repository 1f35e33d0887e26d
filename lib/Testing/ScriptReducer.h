// Shrinks a script that shows a difference, together with its caller and its pipeline.

#ifndef FIR_LIB_TESTING_SCRIPTREDUCER_H
#define FIR_LIB_TESTING_SCRIPTREDUCER_H

#include "Testing/ScriptCase.h"

namespace fir {

/// Offers the texts of smaller cases, and goes on from each that is accepted. `caller` may be null.
void reduceScriptCase(ScriptCase settings, Module script, Term *caller,
                      function_ref<bool(std::string)> accepts);

} // namespace fir

#endif
