// Turns the built-ins that examine a constant into `case`, which is cheaper to run, and which the
// other passes understand.
//
//   ifThenElse b t f              ==>  case b [f, t]
//   nullList xs                   ==>  case xs [\h t. false, true]
//   let x = headList xs in u      ==>  case xs [\x t. u]
//   let y = sndPair p in u        ==>  case p [\x y. u]
//
// Both choices are values already, so evaluating only one loses nothing. If the target lacks `case`
// on constants, only `ifThenElse` is turned, since the others would cost more once lowered again. `case`
// accepts more than each built-in does, so in a script the operand's type must be known.

#include "fir/Analysis/Values.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

class Converter : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    rewriteProgram([&](Term *term) { return convert(term); });
  }

private:
  Term *convert(Term *term) {
    Term *result = isa<Apply>(term)    ? convertChoice(cast<Apply>(term))
                   : asStrictLet(term) ? convertProjection(cast<Let>(term))
                                       : nullptr;
    if (result)
      pass.count("calls converted");
    return result;
  }

  /// The type argument at `index`. In erased code it is `unit`, which stands for any type in a shape.
  Type elementType(Apply *call, size_t index) const {
    return pass.module.isErased ? b.types.unit() : cast<TypeArg>(call->args()[index])->type;
  }

  Term *ignoringFields(Type element, Term *body) {
    Type head = pass.module.isErased ? nullptr : element;
    return b.lam({b.newVar("h", head), b.newVar("t", b.types.list(head))}, body);
  }

  Term *convertChoice(Apply *call) {
    std::optional<Builtin> builtin = calledBuiltin(call);
    if (!builtin || !isWellTypedCall(pass.module, call))
      return nullptr;
    const BuiltinInfo &info = infoOf(*builtin);
    ArrayRef<Term *> args = call->args().slice(info.typeArity, info.termArity);
    bool isOnList = builtin == Builtin::ChooseList || builtin == Builtin::NullList;
    if (!(builtin == Builtin::IfThenElse || (isOnList && pass.target.hasCaseOnConstants())) ||
        !occurrences.areAtoms(args.drop_front()))
      return nullptr;
    Type result = typeAfter(b.types, statedType(pass.module, call->callee()),
                            call->args().take_front(info.arity()));
    Term *match = nullptr;
    if (isOnList) {
      bool isTest = builtin == Builtin::NullList;
      Type element = elementType(call, 0);
      match = b.caseOf(result, args[0], b.types.list(element),
                       {ignoringFields(element, isTest ? b.boolean(false) : args[2]),
                        isTest ? b.boolean(true) : args[1]});
    } else {
      match = b.caseOf(result, args[0], b.types.boolean(), {args[2], args[1]});
    }
    return b.apply(match, call->args().drop_front(info.arity()));
  }

  Term *convertProjection(Let *let) {
    std::optional<Builtin> builtin = saturatedBuiltin(let->binding.value);
    bool isOnList = builtin == Builtin::HeadList || builtin == Builtin::TailList;
    bool isOnPair = builtin == Builtin::FstPair || builtin == Builtin::SndPair;
    if (!(isOnList || isOnPair) || !pass.target.hasCaseOnConstants())
      return nullptr;
    auto *call = cast<Apply>(let->binding.value);
    if (!isWellTypedCall(pass.module, call))
      return nullptr;
    Term *whole = call->args().back();
    bool isLone = occurrences.of(let->binding.var).count == 1 &&
                  (!asVar(whole) || occurrences.of(asVar(whole)).count == 1);
    if (isOnList && isLone && !takesLoneProjections)
      return nullptr;
    Type result = typeOf(pass.module, let->body);
    if (!result && !pass.module.isErased)
      return nullptr;
    Type first = elementType(call, 0);
    Type second = isOnList ? b.types.list(first) : elementType(call, 1);
    bool takesFirst = builtin == Builtin::HeadList || builtin == Builtin::FstPair;
    Var *other = b.newVar("other", !result ? nullptr : takesFirst ? second : first);
    Var *own = let->binding.var;
    return b.caseOf(result, whole, isOnList ? second : b.types.pair(first, second),
                    b.lam({takesFirst ? own : other, takesFirst ? other : own}, let->body));
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  bool takesLoneProjections = pass.options.flag("lone");
};

} // namespace

PassInfo builtinToCasePass() {
  return {.name = "builtin-to-case",
          .summary = "Turn built-ins that examine a bool, list or pair into 'case'",
          .run = runRewriter<Converter>,
          .options = {OptionInfo::flag(
              "lone", "Also where one part of a list is used once, which is larger", true)},
          .adds = 0};
}

} // namespace fir
