// The generator's state. It asks for a term of a given type and size, and picks among the ways to
// make one: Generator.cpp has those ways, GenerateTypes.cpp the types and datatypes,
// GenerateRecursion.cpp the recursive groups, and GenerateIdioms.cpp what front ends often emit.

#ifndef FIR_LIB_TESTING_PROGRAMGENERATOR_H
#define FIR_LIB_TESTING_PROGRAMGENERATOR_H

#include "Eval/Samples.h"
#include "fir/IR/Walk.h"

namespace fir {

class ProgramGenerator {
public:
  ProgramGenerator(Context &context, uint64_t seed);
  Term *program();

private:
  /// A term that may be copied to here: a variable, or a call with its first arguments.
  struct Available {
    Term *term;
    Type type;
  };

  /// Undoes all declarations made while it lives.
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

  // Terms.
  StringRef anyName();
  Var *newVar(Type type) { return b.newVar(anyName(), type); }
  Var *declare(Var *var);
  void offer(Term *term, Type type) { available.push_back({term, types.normal(type)}); }
  void offerBuiltins();
  Term *term(Type type, int size);
  Term *leaf(Type type, int size);
  Term *introduce(Type type, int size);
  Term *function(ArrayRef<Type> params, function_ref<Term *()> body);
  Term *let(Type type, int size);
  Term *bindAndContinue(Available value, Type type, int size);
  Term *redex(Type type, int size);
  Term *opaque(Type type, int size);
  Term *use(Type type, int size);
  Available eliminate(Available head, Type wanted, int size);
  Term *examine(Available scrutinee, Type type, int size);
  Term *match(const Datatype &datatype, Available scrutinee, Type type,
              function_ref<Term *(ArrayRef<Var *>)> branch);
  Term *traced(Type type, Term *value);
  Term *choose(Type type, Term *condition, Term *then, Term *otherwise);

  // Types.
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

  // Recursion.
  Term *letRec(Type type, int size);
  void addCountingFunctions(SmallVectorImpl<Binding> &bindings, int size);
  void addValues(SmallVectorImpl<Binding> &bindings, int size);
  Term *letLoop(Type type, int size);

  // Idioms.
  Term *idiom(Type type, int size);
  Term *tagChain(Type type, int size);
  Term *listField(Type type, int size);
  Term *dataChoice(Type type, int size);
  Term *dictionary(Type type, int size);
  Term *stagedCall(Type type, int size);
  Term *tracedSteps(Type type, int size);
  Term *abort(Type type);

  Builder b;
  Types &types;
  Random random;
  SmallVector<Available> builtins;
  SmallVector<Available> available;
  SmallVector<TyVar *> typeVars;
  SmallVector<Datatype *> datatypes;
  unsigned messages = 0;
  /// Some programs have no trace, since the optimizer may reorder more in those.
  bool mayLog;
};

} // namespace fir

#endif
