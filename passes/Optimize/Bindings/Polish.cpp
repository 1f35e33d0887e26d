// Makes optimized code read as a person would have written it.
//
//   constr {Maybe A} 1 [u]   ==>  Just {A} u
//   (\X. X -> X) integer     ==>  integer -> integer
//   addInteger -1 n          ==>  subtractInteger n 1
//
// A type is left as it is if reducing it would make it much larger.

#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class Polisher : public Rewriter {
public:
  using Rewriter::Rewriter;

  static bool isApplicable(const PassContext &pass) { return !pass.module.isErased; }

  void run() {
    rewriteProgram([&](Term *term) { return polish(term); });
  }

private:
  Term *polish(Term *term) {
    forEachType(term, [&](Type &type) {
      Type reduced = reduce(type);
      pass.count("types reduced", std::exchange(type, reduced) != reduced);
    });
    if (saturatedBuiltin(term) == Builtin::AddInteger)
      return asSubtraction(cast<Apply>(term)->args());
    auto *constr = dyn_cast<Constr>(term);
    if (!constr || !datatypeOf(b.types.headNormal(constr->type)))
      return nullptr;
    pass.count("constructors named");
    return asConstructorCall(b, constr);
  }

  Term *asSubtraction(ArrayRef<Term *> args) {
    int64_t added = asConstant(args[0]) ? asConstant(args[0])->int64().value_or(0) : 0;
    if (added >= 0 || added == INT64_MIN)
      return nullptr;
    pass.count("subtractions restored");
    return b.call(Builtin::SubtractInteger, {}, {args[1], b.integer(-added)});
  }

  /// Unlike `Types::normal`, this keeps the names of binders.
  Type reduce(Type type, unsigned depth = 0) {
    if (type->parts.empty() || depth > maxNestedReductions)
      return type;
    if (Type known = results.lookup(type))
      return known;
    checkStack();
    SmallVector<Type, 2> parts;
    for (Type part : type->parts)
      parts.push_back(reduce(part, depth));
    Type result = b.types.rebuild(type, parts);
    if (result->tag == TypeTag::Apply && parts[0]->tag == TypeTag::Lambda) {
      Type applied = b.types.instantiate(parts[0]->parts[0], parts[1]);
      if (applied->size <= std::max(result->size, maxReducedSize))
        result = reduce(applied, depth + 1);
    }
    return results[type] = result;
  }

  static constexpr uint32_t maxReducedSize = 200;
  static constexpr unsigned maxNestedReductions = 8;

  DenseMap<Type, Type> results;
};

} // namespace

PassInfo polishPass() {
  return {.name = "polish",
          .summary = "Write constructors by name, and reduce types, for people to read",
          .run = runRewriter<Polisher>,
          .adds = 0};
}

} // namespace fir
