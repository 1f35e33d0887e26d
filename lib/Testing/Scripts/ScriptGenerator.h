// The generator of untyped scripts. A term that is ill typed everywhere fails at its first step,
// and tests nothing. So each term aims at a `Sort` of value, and only now and then has the wrong
// one on purpose. Each group of members below is defined in the file that its comment names.

#ifndef FIR_LIB_TESTING_SCRIPTS_SCRIPTGENERATOR_H
#define FIR_LIB_TESTING_SCRIPTS_SCRIPTGENERATOR_H

#include "Eval/Samples.h"
#include "Testing/Scripts.h"
#include "fir/IR/Walk.h"

namespace fir {

class ScriptGenerator {
public:
  ScriptGenerator(Context &context, uint64_t seed);

  // GenerateScripts.cpp
  TestScript script(const PassRegistry &registry);
  /// A closed term of any sort, for a caller to pass.
  Term *anyValue() { return value(anySort()); }

private:
  /// A rough type: a constant's type, or else only the kind of value.
  struct Sort {
    enum Form : uint8_t { Constant, Function, Delay, Constr };

    bool operator==(const Sort &) const = default;

    Form form;
    /// Set only for a constant.
    Type type = nullptr;
  };

  static Sort ofType(Type type) { return {Sort::Constant, type}; }

  // GenerateScripts.cpp
  Term *illTyped();
  Term *idiom();
  Term *compiled(const PassRegistry &registry);
  Term *bindParameters(Term *body);
  Term *expand(StringRef text, size_t firstOdds = 0);
  Term *fillHole(StringRef name);
  Term *value(Sort sort);
  Term *argumentFor(Var *param);
  Target ledgerFor(const Module &module);

  // GenerateUntyped.cpp
  Sort anySort();
  /// Whether to use a form here whose result may be of any sort.
  bool risksWrongSort() { return random.oneIn(wrongSortOdds / 4 + 1); }
  Term *constant(Type type);
  Var *declare(StringRef name, Sort sort);
  Term *term(Sort sort, int size);
  Term *leaf(Sort sort);
  Term *introduce(Sort sort, int size);
  Term *function(ArrayRef<Sort> params, Sort result, int size);
  Term *let(Sort sort, int size);
  Term *knownCalls(Sort sort, int size);
  Term *builtinCall(Sort sort, int size);
  Term *anyBuiltinCall(int size);
  Term *choice(Sort sort, int size);
  Term *caseOf(Sort sort, int size);
  Term *traced(Term *result);

  // Mutations.cpp
  void mutate(Term *&root);
  Term *mutated(Term *original);
  Term *withOtherOperands(Term *original);
  Term *withBuiltinsNamed(Term *root);

  Builder b;
  Random random;
  SmallVector<Type, 16> operands;
  SmallVector<Var *> scope;
  /// The sort that each variable is meant to have. One that is missing may have any.
  DenseMap<Var *, Sort> sorts;
  std::vector<Arguments> arguments;
  unsigned messages = 0;
  /// One term in this many has the wrong sort for its place.
  size_t wrongSortOdds;
  /// Whether to make `constr` and `case`, which Plutus Core 1.0 lacks. Idioms may have them anyway.
  bool usesSums;
};

} // namespace fir

#endif
