// Finds the named functions of a program, and the function that each source location is in.

#ifndef FIR_LIB_PROFILE_SOURCEFUNCTIONS_H
#define FIR_LIB_PROFILE_SOURCEFUNCTIONS_H

#include "fir/IR/Context.h"

namespace fir {

/// A program in which each term's location is replaced by the index of its function in `names`.
struct LabelledProgram {
  Term *body;
  std::vector<std::string> names;
};

class SourceFunctions {
public:
  /// The index for code that is in no function.
  static constexpr uint32_t outermost = 0;

  explicit SourceFunctions(const Module &module);

  /// Makes a labelled copy of the program, for a `Profile` to observe.
  static LabelledProgram label(const Module &module);

  /// The function that `loc` is in. Passes keep locations, so this works for optimized code too.
  std::optional<uint32_t> at(Loc loc) const;

  /// The functions' names, each with its file and line if those are known.
  std::vector<std::string> names;

private:
  SourceFunctions(Context &context, Term *body, bool writesLabels);

  void visit(Term *term, uint32_t function);
  void declare(Var *var, Term *value);
  void declareArguments(Term *callee, ArrayRef<Term *> args);

  Context &context;
  bool writesLabels;
  DenseMap<Term *, uint32_t> definitions;
  DenseMap<uint32_t, uint32_t> functionsByOffset;
};

} // namespace fir

#endif
