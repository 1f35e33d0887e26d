// The questions that one step asks of the facts.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_INQUIRY_H
#define FIR_LIB_EQUIV_SYMBOLIC_INQUIRY_H

#include "Equiv/Symbolic/Facts.h"

namespace fir::equiv {

struct Question {
  /// For a requirement, this is the answer that lets the program go on.
  Fact fact;
  bool isRequirement;
};

/// A step is written as if every question had an answer. The first that has none is kept in `open`,
/// and from then on the answers mean nothing. The caller must then discard the step's result, and
/// take the step again once the question is settled.
class Inquiry {
public:
  explicit Inquiry(Facts &facts) : facts(facts) {}

  bool ask(const Expr *condition) { return answer(condition, /*isRequirement=*/false); }
  /// For a condition without which the program fails.
  bool require(const Expr *condition) { return answer(condition, /*isRequirement=*/true); }

  /// The first number below `count` that `number` equals.
  std::optional<uint32_t> whichOf(Exprs &exprs, const Expr *number, size_t count) {
    for (uint32_t candidate = 0; candidate < count && !open; ++candidate)
      if (ask(exprs.equal(number, exprs.integer(candidate))))
        return candidate;
    return std::nullopt;
  }

  std::optional<Question> open;
  /// The facts that gave the answers.
  Cause cause = 0;
  /// The questions that depended on the arguments, each with its answer.
  SmallVector<Question, 4> answered;

private:
  bool answer(const Expr *condition, bool isRequirement) {
    if (condition->value)
      return condition->value->truth();
    if (open)
      return false;
    std::optional<Facts::Answer> known = facts.lookUp(condition);
    if (!known) {
      open = Question{condition, isRequirement};
      return false;
    }
    cause = facts.causes.join(cause, known->cause);
    answered.push_back({{condition, known->holds}, isRequirement});
    return known->holds;
  }

  Facts &facts;
};

} // namespace fir::equiv

#endif
