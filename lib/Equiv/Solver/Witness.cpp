// A model may give an uninterpreted built-in any result. Where the real result makes a fact false,
// the call is pinned: its operands are fixed to constants and its result to the real one. Then the
// solver is asked again.

#include "Equiv/Solver/Satisfy.h"

#include "Equiv/Solver/Model.h"

namespace fir::equiv {
namespace {

constexpr unsigned maxRounds = 20;
constexpr unsigned maxRoundsWithProducts = 3;

bool joinsOrSlices(const Expr *part) {
  using enum Builtin;
  return part->isCallOf(AppendByteString) || part->isCallOf(AppendString) ||
         part->isCallOf(ConsByteString) || part->isCallOf(SliceByteString);
}

/// The pins for the innermost calls whose results the model has wrong.
std::vector<Fact> pinsFor(Exprs &exprs, Model &model, const Inputs &inputs,
                          ArrayRef<const Expr *> falseAtoms) {
  std::vector<Fact> pins;
  auto pin = [&](const Expr *expr, const Expr *value) {
    if (const Expr *condition = exprs.equal(expr, value); value->value && !condition->value)
      pins.emplace_back(condition);
  };
  ExprMap real;
  llvm::DenseSet<const Expr *> seen;
  llvm::DenseSet<const Expr *> wrong;
  auto examine = [&](const Expr *part) {
    bool isOpaque = part->op == Op::Call || part->op == Op::Fails ||
                    (part->op == Op::Less && isText(part->args[0]->type));
    if (llvm::any_of(part->args, [&](const Expr *arg) { return wrong.contains(arg); }))
      wrong.insert(part);
    if (!isOpaque || wrong.contains(part) || model.valueOf(part) == inputs.evaluate(part, real))
      return;
    wrong.insert(part);
    SmallVector<const Expr *, 4> operands;
    for (const Expr *arg : part->args)
      operands.push_back(inputs.evaluate(arg, real));
    // Pinning one operand makes a product or a quotient linear, and leaves the other free.
    if (isNonlinear(part)) {
      bool pinsFirst = part->isCallOf(Builtin::MultiplyInteger) && part->args[0]->op != Op::Call;
      size_t pinned = pinsFirst ? 0 : 1;
      pin(part->args[pinned], operands[pinned]);
      operands[1 - pinned] = part->args[1 - pinned];
      return (void)pins.emplace_back(exprs.equal(part, exprs.rebuild(part, operands)));
    }
    if (part->op != Op::Less)
      model.invertCall(part, operands);
    for (auto [arg, operand] : llvm::zip(part->args, operands))
      if (operand)
        pin(arg, operand);
    if (!llvm::is_contained(operands, nullptr))
      pin(part, exprs.rebuild(part, operands));
  };
  for (const Expr *atom : falseAtoms)
    forEachPart(atom, seen, examine);
  return pins;
}

struct Finder {
  Witness refine(unsigned rounds) {
    // `wanted` holds the path's facts, then the negations of pins that failed, then the current
    // pins.
    std::vector<Fact> wanted = facts.vec();
    size_t firstPin = wanted.size();
    for (unsigned round = 0; round < rounds; ++round) {
      Query query(encoding, wanted, detail);
      smt::Answer answer = query.check(effort, /*wantsModel=*/true);
      if (answer.status == smt::Answer::Unknown)
        return {Witness::TooHard, falseFacts};
      if (answer.status == smt::Answer::Satisfiable) {
        std::optional<std::vector<Fact>> pins = tryModel(query);
        if (!pins)
          return {Witness::Found};
        if (pins->empty() && !std::exchange(hasAddedDetail, false))
          break;
        llvm::append_range(wanted, *pins);
        continue;
      }
      if (answer.core.empty() || answer.core.back() < facts.size())
        return {Witness::Contradictory, answer.core};
      auto culprit = llvm::lower_bound(answer.core, firstPin);
      if (culprit == answer.core.end())
        break;
      wanted[firstPin] = wanted[*culprit].opposite();
      wanted.erase(wanted.begin() + ptrdiff_t(++firstPin), wanted.end());
    }
    return {Witness::Spurious, falseFacts};
  }

  /// Returns nothing if the model's arguments are good enough, and otherwise the pins to add.
  std::optional<std::vector<Fact>> tryModel(const Query &query) {
    Model model(encoding, query, random);
    Inputs inputs = model.inputs();
    ExprMap real;
    SmallVector<const Expr *> falseAtoms;
    falseFacts.clear();
    for (auto [position, fact] : llvm::enumerate(facts)) {
      if (inputs.evaluate(fact.atom, real) == encoding.exprs.boolean(fact.holds))
        continue;
      falseAtoms.push_back(fact.atom);
      falseFacts.push_back(position);
    }
    if (accept(inputs) || falseAtoms.empty())
      return std::nullopt;
    llvm::DenseSet<const Expr *> seen;
    for (const Expr *atom : falseAtoms)
      forEachPart(atom, seen, [&](const Expr *part) {
        hasMetProduct |= isNonlinear(part);
        if (joinsOrSlices(part) && !atom->isCallOf(Builtin::VerifyEd25519Signature))
          hasAddedDetail |= !std::exchange(detail.definesBytes, true);
      });
    return hasAddedDetail ? std::vector<Fact>()
                          : pinsFor(encoding.exprs, model, inputs, falseAtoms);
  }

  Encoding &encoding;
  Effort &effort;
  Random &random;
  ArrayRef<Fact> facts;
  function_ref<bool(const Inputs &)> accept;
  Query::Detail detail{};
  Core falseFacts{};
  bool hasMetProduct = false;
  bool hasAddedDetail = false;
};

} // namespace

Witness findWitness(Encoding &encoding, Effort &effort, Random &random, ArrayRef<Fact> facts,
                    function_ref<bool(const Inputs &)> accept) {
  Finder finder{encoding, effort, random, facts, accept};
  Witness witness = finder.refine(maxRounds);
  finder.detail.definesProducts = witness.status == Witness::Spurious && finder.hasMetProduct;
  return finder.detail.definesProducts ? finder.refine(maxRoundsWithProducts) : witness;
}

} // namespace fir::equiv
