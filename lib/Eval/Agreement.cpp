#include "Eval/Agreement.h"

#include "IR/Utf8.h"
#include "Syntax/Strings.h"

namespace fir {
namespace {

bool isFinished(const Outcome &outcome) {
  return outcome.status == Outcome::Returned ||
         (outcome.status == Outcome::Failed && !outcome.metOperandCap);
}

/// What follows the parenthesized value that `text` starts with.
StringRef dropValue(StringRef text) {
  int depth = 0;
  bool isInString = false;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"')
      isInString = !isInString;
    else if (isInString)
      at += text[at] == '\\';
    else if ((depth += int(text[at] == '(') - int(text[at] == ')')) == 0)
      return text.substr(at + 1);
  }
  return {};
}

/// Whether the values are the same but for constructors that have become functions.
bool differByEncoding(StringRef before, StringRef after) {
  while (!before.empty() && !after.empty()) {
    if (before.starts_with("(constr") && after.consume_front("<function>")) {
      before = dropValue(before);
      continue;
    }
    if (!after.consume_front(before.take_front()))
      return false;
    before = before.drop_front();
  }
  return before == after;
}

} // namespace

Agreement compare(const Outcome &before, const Outcome &after) {
  if (before.status == Outcome::Returned && (after.metOperandCap || after.status == Outcome::Stuck))
    return Agreement::Different;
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
  return differByEncoding(before.text, after.text) ? Agreement::Undecided : Agreement::Different;
}

std::string summarize(const Outcome &outcome) {
  constexpr size_t shownLogs = 20;
  std::string text = outcome.status == Outcome::Failed && !outcome.metOperandCap
                         ? "error"
                         : takeCharacters(outcome.text, 200).str();
  text += ", logging [";
  for (auto [index, message] : llvm::enumerate(ArrayRef(outcome.logs).take_front(shownLogs)))
    appendStringLiteral(text += index == 0 ? "" : ", ", takeCharacters(message, 40));
  return text + (outcome.logs.size() > shownLogs ? ", ...]" : "]");
}

} // namespace fir
