// The named functions of a program, and which of them each place belongs to.

#ifndef FIR_LIB_PROFILE_SOURCEFUNCTIONS_H
#define FIR_LIB_PROFILE_SOURCEFUNCTIONS_H

#include "fir/IR/Context.h"

namespace fir {

/// A program whose places are not positions in a file: each is the index of a function in `names`.
struct LabelledProgram {
  Term *body;
  std::vector<std::string> names;
};

class SourceFunctions {
public:
  /// The first is the program itself.
  static constexpr uint32_t outermost = 0;

  explicit SourceFunctions(const Module &module);

  /// A copy of the program, for a profiler to run.
  static LabelledProgram label(const Module &module);

  /// Passes keep the places of terms, so this holds for optimized code too.
  std::optional<uint32_t> at(Loc loc) const;

  /// Each with its file and line, where it has them.
  std::vector<std::string> names;

private:
  SourceFunctions(Context &context, Term *body, bool overwritesPlaces);

  void visit(Term *term, uint32_t function);
  void declare(Var *var, Term *value);
  void declareArguments(Term *callee, ArrayRef<Term *> args);

  Context &context;
  bool overwritesPlaces;
  DenseMap<Term *, uint32_t> definitions;
  DenseMap<uint32_t, uint32_t> functionsByOffset;
};

} // namespace fir

#endif
