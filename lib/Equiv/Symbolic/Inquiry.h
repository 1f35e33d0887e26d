// Lets one step of the machine ask questions about symbolic values.

#ifndef FIR_LIB_EQUIV_SYMBOLIC_INQUIRY_H
#define FIR_LIB_EQUIV_SYMBOLIC_INQUIRY_H

#include "Equiv/Symbolic/Facts.h"

namespace fir::equiv {

/// A condition that the program's next step depends on.
struct Question {
  /// If `isRequirement`, the program fails unless this holds.
  Fact fact;
  bool isRequirement;
};

/// A step is written as if the facts answered every question. The first question that they do not
/// answer is kept in `open`, and later answers are meaningless. The caller must then discard the
/// step's result, assume an answer, and take the step again.
class Inquiry {
public:
  explicit Inquiry(Facts &facts) : facts(facts) {}

  bool ask(const Expr *condition) { return answer(condition, /*isRequirement=*/false); }
  /// Like `ask`, for a condition that must hold or else the program fails.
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
