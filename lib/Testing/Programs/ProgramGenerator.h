// The generator of typed programs. Its core is `term(type, size)`, which picks one of the ways to
// make a term of that type and calls itself for the parts. `size` is roughly the number of nodes
// left to spend. Each group of members below is defined in the file that its comment names.

#ifndef FIR_LIB_TESTING_PROGRAMS_PROGRAMGENERATOR_H
#define FIR_LIB_TESTING_PROGRAMS_PROGRAMGENERATOR_H

#include "Eval/Samples.h"
#include "Testing/Generator.h"
#include "Testing/Sampling/Signatures.h"
#include "fir/IR/Walk.h"

namespace fir {

class ProgramGenerator {
public:
  ProgramGenerator(Context &context, uint64_t seed);

  // GeneratePrograms.cpp
  Term *program();
  Term *smallProgram();
  Term *expressionProgram();
  /// Changes a place or two of a program that this generator has made.
  void makeVariant(Term *&program, uint64_t seed);

private:
  /// A term with its type. In `available`, it is one that may be used at the current place: a
  /// variable in scope, or a call that is worth repeating.
  struct Available {
    Term *term;
    Type type;
  };

  /// When it is destroyed, takes everything that was declared during its life out of scope.
  class Scope {
  public:
    explicit Scope(ProgramGenerator &g)
        : g(g), terms(g.available.size()), typeVars(g.typeVars.size()),
          datatypes(g.datatypes.size()) {}
    ~Scope() {
      g.available.truncate(terms);
      g.typeVars.truncate(typeVars);
      g.datatypes.truncate(datatypes);
    }

  private:
    ProgramGenerator &g;
    size_t terms;
    size_t typeVars;
    size_t datatypes;
  };

  /// The parts so far of a nest of built-in calls, kept so that the nest can repeat them.
  struct Expression {
    bool hasVariables;
    SmallVector<const BuiltinSignature *> builtins{};
    SmallVector<Available> calls{};
    SmallVector<Available> atoms{};
  };

  /// A shape's variables `any` and `fx` (see Shapes.h). One `fx` in `effectOdds` gets an effect.
  struct Holes {
    Var *any;
    Var *effect;
    size_t effectOdds;
  };

  static SmallVector<Term *> termsOfType(ArrayRef<Available> terms, Type type);

  // GeneratePrograms.cpp
  Term *functionOfUsedParameters(ArrayRef<Type> params, function_ref<Term *()> body);
  Term *returningStructure(ArrayRef<Type> params, int size);
  Type visibleDatatype(SmallVectorImpl<Binding> &visible);
  Term *placedExpression();
  Term *escapingDatatype();

  // GenerateTerms.cpp
  StringRef anyName();
  Var *newVar(Type type) { return b.newVar(anyName(), type); }
  Var *declare(Var *var);
  void offer(Term *term, Type type) { available.push_back({term, types.normal(type)}); }
  Available anyBuiltin(Type wanted);
  Term *term(Type type, int size);
  Term *leaf(Type type, int size);
  Term *introduce(Type type, int size);
  Term *function(ArrayRef<Type> params, function_ref<Term *()> body);
  Term *let(Type type, int size);
  Term *bindAndContinue(Available value, Type type, int size);
  Term *redex(Type type, int size);
  Term *abstractType(Type type, int size);
  Term *use(Type type, int size);
  Available eliminate(Available head, Type wanted, int size);
  Term *examine(Available scrutinee, Type type, int size);
  Term *caseOn(Available scrutinee, Type type, size_t count,
               function_ref<Term *(ArrayRef<Var *>)> body);
  /// Whether to use `constr` or `case` here, and not a datatype's constructor or matcher.
  bool avoidsMatcher() { return random.below(2) < caseOdds; }
  Term *match(const Datatype &datatype, Available scrutinee, Type type,
              function_ref<Term *(ArrayRef<Var *>)> branch);
  Term *traced(Type type, Term *value);
  Term *afterTrace(Term *body) {
    return b.let(newVar(types.unit()), traced(types.unit(), b.unit()), body);
  }
  Term *delayed(Term *body) { return b.tyLam(b.newTyVar("dead"), body); }
  Term *choose(Type type, Term *condition, Term *then, Term *otherwise);

  // GenerateTypes.cpp
  Type constantType();
  Type anyType(int depth);
  Type typeOfKind(Kind kind, int depth);
  Type applyToAny(TyVar *head, int depth);
  Type streamType(Type element);
  Type typeAfter(Type function, Type arg) {
    return types.normal(types.instantiate(function->parts[0], arg));
  }
  SmallVector<Binding> makeDatatypes(size_t count, bool isRecursive);
  const Datatype *datatypeOf(Type type) const;
  Available instantiated(Var *var, Type dataType);
  Term *letData(Type type, int size);

  // GenerateRecursion.cpp
  Term *letRec(Type type, int size);
  void addCountingFunctions(SmallVectorImpl<Binding> &bindings, int size);
  void addValues(SmallVectorImpl<Binding> &bindings, int size);
  Term *letLoop(Type type, int size);

  // GenerateIdioms.cpp
  Term *idiom(Type type, int size);
  Term *tagChain(Type type, int size);
  Term *listField(Type type, int size);
  Term *dataChoice(Type type, int size);
  Term *dictionary(Type type, int size);
  Term *stagedCall(Type type, int size);
  Term *tracedSteps(Type type, int size);
  Term *abort(Type type);

  // GenerateBuiltins.cpp
  bool mayUse(const BuiltinSignature &signature) const;
  const BuiltinSignature *pickBuiltin(function_ref<bool(const BuiltinSignature &)> fits);
  const BuiltinSignature *pickInner(const BuiltinSignature &outer, TypeIndex wanted,
                                    const Expression &state);
  Available anyExpression();
  Term *expressionOf(Type type, int size);
  Available expression(const BuiltinSignature &root);
  Term *call(const BuiltinSignature &signature, int depth, Expression &state);
  void copySomeAtoms(Term *from, Term *to);
  Term *atom(Type type, Expression &state);
  Term *digest(Available value);
  Term *mix(Term *first, Term *second);
  Term *dependingOn(Available value, Type type, int size);

  // GenerateShapes.cpp
  Term *shape();
  void fillHoles(Term *&slot, const Holes &holes);

  // Variations.cpp
  void vary(Term *&program, size_t changes);
  void varyBeneath(Term *&slot, Type type, size_t odds);
  void forEachChildInScope(Term *&slot, function_ref<void(Term *&)> visit);
  Term *variableOr(Type type, Term *otherwise);
  Term *withEffect(Type type, Term *value);
  Term *endlessLoop(Type type);
  Binding strictOrLazy(Var *var, Term *value);
  Term *rewritten(Type type, Term *value);
  Term *inSimilarBranches(Type type, Term *value);
  Term *withCallSplit(Term *value);
  Term *withPartNamed(Term *value);
  Term *nearMiss(Type type, Term *value);

  Builder b;
  Types &types;
  Random random;
  SmallVector<Type, 16> operands;
  SmallVector<Available> available;
  SmallVector<TyVar *> typeVars;
  SmallVector<Datatype *> datatypes;
  unsigned messages = 0;
  /// Some programs never log, since the optimizer may reorder more in those.
  bool mayLog;
  /// Whether it may use the built-ins and types of protocol 11. If not, every target can take it.
  bool usesProtocol11;
  /// The chance in 2 of using `case` on a datatype. So some programs have only matchers, as front
  /// ends write them, some have only `case`, and some have both.
  size_t caseOdds;
  /// Whether to make few terms that can fail. Without that, a large program seldom runs to its end.
  bool avoidsFailure = false;
  /// If not null, the generator may invent parameters for the whole program, and adds them here.
  SmallVectorImpl<Var *> *newParameters = nullptr;
  /// The type of each term in the program that `vary` is changing.
  DenseMap<Term *, Type> termTypes;
};

} // namespace fir

#endif
