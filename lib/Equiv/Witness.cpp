// A model may give an unknown function any result. Where that makes a fact false, the call's
// operands are pinned to constants and its result to the real one, and the solver is asked again.

#include "Equiv/Witness.h"

#include "Equiv/Inverses.h"
#include "Equiv/Model.h"

namespace fir::equiv {
namespace {

constexpr unsigned mostRounds = 10;
constexpr unsigned bytesToSpell = 40;

bool joinsOrSlices(const Expr *part) {
  using enum Builtin;
  return part->isCallOf(AppendByteString) || part->isCallOf(AppendString) ||
         part->isCallOf(ConsByteString) || part->isCallOf(SliceByteString);
}

/// Facts that correct the innermost calls about which the model is wrong.
std::vector<Fact> pinsFor(Exprs &exprs, Model &model, const Query &query, const Inputs &inputs,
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
    if (part->op != Op::Less)
      aimOperands(exprs, model, query, part, operands);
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

} // namespace

Witness findWitness(Encoding &encoding, Effort &effort, Random &random, ArrayRef<Fact> facts,
                    function_ref<bool(const Inputs &)> accept) {
  Exprs &exprs = encoding.exprs;
  // The path's facts, then the choices that are ruled out, then the pins.
  std::vector<Fact> wanted = facts.vec();
  size_t firstPin = wanted.size();
  unsigned bytesSpelled = 0;
  Witness result{Witness::NotReal};
  for (unsigned round = 0; round < mostRounds; ++round) {
    Query query(encoding, wanted, bytesSpelled);
    smt::Answer answer = query.check(effort, /*wantsModel=*/true);
    if (answer.status == smt::Answer::Unknown)
      return round == 0 ? Witness{Witness::TooHard} : result;
    if (answer.status == smt::Answer::Contradictory) {
      if (answer.core.empty() || answer.core.back() < facts.size())
        return {Witness::Contradictory, answer.core};
      auto culprit = llvm::lower_bound(answer.core, firstPin);
      if (culprit == answer.core.end())
        return result;
      wanted[firstPin] = wanted[*culprit].opposite();
      wanted.erase(wanted.begin() + ptrdiff_t(++firstPin), wanted.end());
      continue;
    }

    Model model(encoding, query, random);
    Inputs inputs = model.inputs();
    ExprMap real;
    SmallVector<const Expr *> falseAtoms;
    result.core.clear();
    for (auto [position, fact] : llvm::enumerate(facts)) {
      if (inputs.evaluate(fact.atom, real) == exprs.boolean(fact.holds))
        continue;
      falseAtoms.push_back(fact.atom);
      result.core.push_back(position);
    }
    if (accept(inputs) || falseAtoms.empty())
      return {Witness::Found};
    llvm::DenseSet<const Expr *> seen;
    unsigned wasSpelled = bytesSpelled;
    for (const Expr *atom : falseAtoms)
      forEachPart(atom, seen, [&](const Expr *part) {
        if (joinsOrSlices(part) && !atom->isCallOf(Builtin::VerifyEd25519Signature))
          bytesSpelled = bytesToSpell;
      });
    if (bytesSpelled != wasSpelled)
      continue;
    std::vector<Fact> pins = pinsFor(exprs, model, query, inputs, falseAtoms);
    if (pins.empty())
      break;
    llvm::append_range(wanted, pins);
  }
  return result;
}

} // namespace fir::equiv
