#include "Eval/Agreement.h"

#include "IR/Utf8.h"
#include "Syntax/Strings.h"

namespace fir {
namespace {

bool isFinished(const Outcome &outcome) {
  return outcome.status == Outcome::Returned || outcome.status == Outcome::Failed;
}

} // namespace

Agreement compare(const Outcome &before, const Outcome &after) {
  if (!isFinished(before) || !isFinished(after)) {
    // What was logged before a run was cut short still counts.
    auto [left, right] = std::ranges::mismatch(before.logs, after.logs);
    bool beforeHasMore = left != before.logs.end();
    bool afterHasMore = right != after.logs.end();
    bool differs = (beforeHasMore && (afterHasMore || isFinished(after))) ||
                   (afterHasMore && isFinished(before));
    return differs ? Agreement::Different : Agreement::Undecided;
  }
  if (before.status != after.status || before.logs != after.logs)
    return Agreement::Different;
  if (before.status == Outcome::Failed || before.text == after.text)
    return Agreement::Same;
  bool isEncoded = StringRef(before.text).starts_with("(constr") && after.text == "<function>";
  return isEncoded ? Agreement::Undecided : Agreement::Different;
}

std::string summarize(const Outcome &outcome) {
  constexpr size_t shownLogs = 20;
  std::string text =
      outcome.status == Outcome::Failed ? "error" : takeCharacters(outcome.text, 200).str();
  text += ", logging [";
  for (auto [index, message] : llvm::enumerate(ArrayRef(outcome.logs).take_front(shownLogs)))
    appendStringLiteral(text += index == 0 ? "" : ", ", takeCharacters(message, 40));
  return text + (outcome.logs.size() > shownLogs ? ", ...]" : "]");
}

} // namespace fir
