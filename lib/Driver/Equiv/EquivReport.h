// What fir-equiv prints.

#ifndef FIR_LIB_DRIVER_EQUIV_EQUIVREPORT_H
#define FIR_LIB_DRIVER_EQUIV_EQUIVREPORT_H

#include "Equiv/Equiv.h"

namespace fir {

/// The answer for two programs, or for one validator of two blueprints.
struct EquivAnswer {
  /// The titles of the validators that have these two scripts. Empty unless both are blueprints.
  std::vector<std::string> titles;
  equiv::Report report;
};

/// Different if any answer is, else undecided if any answer is, else equivalent.
equiv::Report::Verdict overallVerdict(ArrayRef<EquivAnswer> answers);
std::string answersAsText(ArrayRef<EquivAnswer> answers, std::array<StringRef, 2> files);
std::string answersAsJson(ArrayRef<EquivAnswer> answers);

/// Such as `12 paths, reaching 50% and 48% of the branches`.
std::string describe(const equiv::Exploration &exploration);
/// Indented lines with the arguments, quoted for a shell, and what each program does on them.
std::string describe(const equiv::Example &difference, std::array<StringRef, 2> names);

} // namespace fir

#endif
