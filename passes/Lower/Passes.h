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

/// Ties each group of abstractions, but for a large one in typed code, which stays. The pass must have
/// the option `pack` of `-tie-recursion`.
bool passFunctionsToThemselves(PassContext &pass);

} // namespace fir

#endif
