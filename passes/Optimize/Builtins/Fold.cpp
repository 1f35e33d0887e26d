// Evaluates built-ins at compile time, and applies identities that keep their failures.
//
//   addInteger 1 2          ==>  3
//   divideInteger 1 0       ==>  error
//   unIData (iData n)       ==>  n
//   iData (unIData d)       ==>  d                 the `unIData` stays if it can fail
//   subtractInteger n 1     ==>  addInteger -1 n   constants go first, to be shared
//   case b [false, true]    ==>  b
//
// Evaluation is bounded: the arguments must be small, and the result not much larger than they are.
// No built-in is evaluated that the target lacks, so no constant is made that it cannot hold.
// Meanings are those of the target's ledger language: in V1 and V2, `consByteString 256` adds a 0.
// Where the language is unknown, all of them must agree.

#include "fir/Analysis/Values.h"
#include "fir/Eval/Builtins.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

constexpr uint32_t maxFoldedWeight = 64;
constexpr int maxGrowthBits = 64;

constexpr std::pair<Builtin, Builtin> inverses[] = {
    {Builtin::IData, Builtin::UnIData},
    {Builtin::BData, Builtin::UnBData},
    {Builtin::ListData, Builtin::UnListData},
    {Builtin::MapData, Builtin::UnMapData},
};

bool areInverse(Builtin a, Builtin b) {
  return llvm::is_contained(inverses, std::pair(a, b)) ||
         llvm::is_contained(inverses, std::pair(b, a));
}

/// A script cannot hold such a value as a constant, and would have to compute it again.
bool makesCurveValue(Context &context, Builtin builtin) {
  Type type = context.typeOf(builtin);
  while (type->tag == TypeTag::Arrow)
    type = type->parts[1];
  return type->is(BuiltinType::G1Element) || type->is(BuiltinType::G2Element) ||
         type->is(BuiltinType::MlResult);
}

class Folder : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    rewriteProgram([&](Term *term) { return fold(term); });
  }

private:
  Term *fold(Term *term) {
    if (auto *match = dyn_cast<Case>(term))
      return counted("cases folded", foldCase(match));
    auto *apply = dyn_cast<Apply>(term);
    std::optional<Builtin> builtin = apply ? calledBuiltin(apply) : std::nullopt;
    if (!builtin)
      return nullptr;
    const BuiltinInfo &info = infoOf(*builtin);
    if (saturatedBuiltin(apply) == Builtin::Trace)
      return counted("traced results exposed", exposeResult(apply));
    if (info.behaviour == BuiltinInfo::Logs || !pass.target.has(*builtin))
      return nullptr;
    ArrayRef<Term *> args = apply->args().slice(info.typeArity, info.termArity);
    if (!llvm::all_of(args,
                      [&](Term *arg) { return isa<Literal>(arg) || occurrences.isAtom(arg); }))
      return nullptr;
    Term *result = counted("calls evaluated", evaluate(apply, *builtin, args));
    if (result)
      pass.remark(apply->loc, "evaluated this call of '" + info.name + "'");
    else
      result = counted("identities applied", simplify(apply, *builtin, args));
    return result ? b.apply(result, apply->args().drop_front(info.arity())) : nullptr;
  }

  Term *counted(StringRef counter, Term *result) {
    if (result)
      pass.count(counter);
    return result;
  }

  const Constant *constantOf(Term *term) const { return asConstant(occurrences.resolve(term)); }

  std::optional<int64_t> integerOf(Term *term) const {
    return constantOf(term) ? constantOf(term)->int64() : std::nullopt;
  }

  /// The built-in whose result a variable holds, if its arguments are free to copy.
  std::optional<Builtin> producerOf(Term *term, ArrayRef<Term *> &args) const {
    Term *value = occurrences.resolve(term);
    std::optional<Builtin> builtin = saturatedBuiltin(value);
    if (builtin)
      args = cast<Apply>(value)->args().drop_front(infoOf(*builtin).typeArity);
    return builtin && occurrences.areAtoms(args) ? builtin : std::nullopt;
  }

  Term *copy(Term *atom) const { return clone(pass.context, atom); }

  /// `trace m false` is `let _ = trace m () in false`, whose result a `case` can then see.
  Term *exposeResult(Apply *trace) {
    Term *result = trace->args()[2];
    if (asConstant(result) != pass.context.constants.boolean(false))
      return nullptr;
    Term *unit = b.unit();
    Type type = statedType(pass.module, unit);
    return b.let(b.newVar("traced", type), b.call(Builtin::Trace, type, {trace->args()[1], unit}),
                 result);
  }

  Term *evaluate(Apply *call, Builtin builtin, ArrayRef<Term *> args) {
    if (makesCurveValue(pass.context, builtin))
      return nullptr;
    SmallVector<const Constant *, 3> operands;
    int size = bits::builtin;
    for (auto [index, arg] : llvm::enumerate(args)) {
      const Constant *value = operands.emplace_back(constantOf(arg));
      if (evaluator.inspects(builtin, index) && (!value || value->weight() > maxFoldedWeight))
        return nullptr;
      // A constant that has other uses does not go away.
      bool isShared = asVar(arg) && occurrences.of(asVar(arg)).count > 1;
      size += bits::tag + (value && !isShared ? bits::of(value) : bits::variable);
    }
    if (!evaluator.accepts(builtin, operands))
      return nullptr;
    BuiltinResult result = evaluator.call(builtin, operands, pass.target.semantics());
    if (!lasts(result, builtin, operands))
      return nullptr;
    if (result.status == BuiltinResult::Selected)
      return args[result.index];
    if (result.status == BuiltinResult::Failed)
      return b.error(typeAfter(b.types, statedType(pass.module, call->callee()),
                               call->args().take_front(infoOf(builtin).arity())));
    if (result.status == BuiltinResult::Computed && bits::of(result.value) <= size + maxGrowthBits)
      return b.literal(result.value);
    return nullptr;
  }

  /// Whether the result holds wherever the script may run. A script outlives the protocol that it was
  /// compiled for, and the newest one fails on some operands that older ones take.
  bool lasts(const BuiltinResult &result, Builtin builtin, ArrayRef<const Constant *> operands) {
    const Target &target = pass.target;
    for (unsigned language = 1; language <= 3; ++language) {
      if (target.knowsLedgerLanguage && language != target.ledgerLanguage)
        continue;
      for (unsigned protocol : {target.protocol, Target::newestProtocol}) {
        Semantics other = semanticsOf(language, protocol);
        if (other != target.semantics() && !agree(result, evaluator.call(builtin, operands, other)))
          return false;
      }
    }
    return true;
  }

  static bool agree(const BuiltinResult &a, const BuiltinResult &b) {
    return a.status == b.status && (!a.value || a.value->equals(b.value));
  }

  Term *simplify(Apply *call, Builtin builtin, ArrayRef<Term *> args) {
    ArrayRef<Term *> inner;
    std::optional<Builtin> producer = producerOf(args.back(), inner);
    if (producer && areInverse(builtin, *producer))
      return copy(inner[0]);
    switch (builtin) {
    case Builtin::ChooseUnit:
      return isWellTypedCall(pass.module, call) ? args[1] : nullptr;
    case Builtin::SubtractInteger:
      if (std::optional<int64_t> amount = integerOf(args[1]); amount && *amount != INT64_MIN)
        return b.call(Builtin::AddInteger, {}, {b.integer(-*amount), args[0]});
      return nullptr;
    case Builtin::AddInteger:
    case Builtin::MultiplyInteger:
      if (integerOf(args[0]) == (builtin == Builtin::AddInteger ? 0 : 1) &&
          isWellTypedCall(pass.module, call))
        return args[1];
      [[fallthrough]];
    case Builtin::EqualsInteger:
    case Builtin::EqualsByteString:
    case Builtin::EqualsString:
      return constantOf(args[1]) && !constantOf(args[0]) ? b.call(builtin, {}, {args[1], args[0]})
                                                         : nullptr;
    case Builtin::EqualsData: {
      // Two `iData`s are compared as integers. The same would be wrong for `bData`: `equalsByteString` has a cap on its operands, and `equalsData` has none.
      ArrayRef<Term *> other;
      if (producer != Builtin::IData || producerOf(args[0], other) != producer)
        return nullptr;
      return b.call(Builtin::EqualsInteger, {}, {copy(other[0]), copy(inner[0])});
    }
    case Builtin::DropList:
      return mergeDrops(call, args, producer == builtin ? inner : ArrayRef<Term *>());
    default:
      return nullptr;
    }
  }

  Term *mergeDrops(Apply *call, ArrayRef<Term *> outer, ArrayRef<Term *> inner) {
    int64_t count = integerOf(outer[0]).value_or(-1);
    if (count == 0)
      return isWellTypedCall(pass.module, call) ? outer[1] : nullptr;
    int64_t before = inner.empty() ? -1 : integerOf(inner[0]).value_or(-1);
    if (count < 0 || before < 0 || count > INT32_MAX || before > INT32_MAX ||
        occurrences.of(asVar(outer[1])).count > 1)
      return nullptr;
    return b.apply(call->callee(), {call->args()[0], b.integer(count + before), copy(inner[1])});
  }

  Term *foldCase(Case *match) {
    ArrayRef<Term *> branches = match->branches();
    if (branches.empty() || !match->isExhaustive() || !occurrences.isAtom(match->scrutinee()))
      return nullptr;
    if (Term *common = commonBody(match))
      return common;
    if (!match->scrutineeType->is(BuiltinType::Bool))
      return nullptr;
    auto isTruth = [&](Term *branch, bool truth) {
      return asConstant(branch) == pass.context.constants.boolean(truth);
    };
    if (isTruth(branches[0], false) && isTruth(branches[1], true))
      return match->scrutinee();
    return isTruth(branches[0], true) && isTruth(branches[1], false) ? negate(match->scrutinee())
                                                                     : nullptr;
  }

  /// The body that every branch has, if none uses its fields.
  Term *commonBody(Case *match) {
    for (unsigned index = 0; index < match->branches().size(); ++index) {
      if (!isExpanded(match, index))
        return nullptr;
      for (Var *field : branchFields(match, index))
        if (occurrences.of(field).count > 0)
          return nullptr;
      Term *body = branchBody(match, index);
      if (index > 0 && !((isLeaf(body) || isa<Error>(body)) &&
                         alphaEquivalent(pass.context, body, branchBody(match, 0))))
        return nullptr;
    }
    return branchBody(match, 0);
  }

  /// not (a < b) is b <= a.
  Term *negate(Term *test) {
    constexpr std::pair<Builtin, Builtin> opposites[] = {
        {Builtin::LessThanInteger, Builtin::LessThanEqualsInteger},
        {Builtin::LessThanByteString, Builtin::LessThanEqualsByteString}};
    ArrayRef<Term *> args;
    std::optional<Builtin> producer = producerOf(test, args);
    for (auto [strict, loose] : opposites)
      if ((producer == strict || producer == loose) && occurrences.of(asVar(test)).count == 1)
        return b.call(producer == strict ? loose : strict, {}, {copy(args[1]), copy(args[0])});
    return nullptr;
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  BuiltinEvaluator evaluator{pass.context, pass.context.constants};
};

} // namespace

PassInfo foldPass() {
  return {.name = "fold",
          .summary = "Evaluate built-ins on constants, and apply their identities",
          .run = runRewriter<Folder>};
}

} // namespace fir
