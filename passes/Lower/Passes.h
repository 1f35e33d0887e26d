// The passes that lower. Each is defined in the file of its name.

#ifndef FIR_PASSES_LOWER_PASSES_H
#define FIR_PASSES_LOWER_PASSES_H

#include "fir/Pass/Registry.h"

namespace fir {

PassInfo homogenizePass();
PassInfo lowerCasePass();
PassInfo lowerDataPass();
PassInfo lowerLazyPass();
PassInfo lowerLetsPass();
PassInfo lowerRecDataPass();
PassInfo lowerRecTermsPass();
PassInfo lowerSumsPass();
PassInfo thunkRecPass();
PassInfo tieRecursionPass();

OptionInfo recursionSchemeOption();

/// Ties each group of abstractions, but for a large one in typed code, which stays. Calls with
/// `minPacked` arguments or more pass them in a `constr`, unless that is 0.
void passFunctionsToThemselves(PassContext &pass, unsigned minPacked);

} // namespace fir

#endif
