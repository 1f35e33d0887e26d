#include "Eval/Agreement.h"

#include "Support/Utf8.h"
#include "Syntax/Strings.h"

namespace fir {
namespace {

/// Whether the run came to its own end, and was not stopped by a limit or by an operand cap.
bool isFinished(const Outcome &outcome) {
  return outcome.status == Outcome::Returned ||
         (outcome.status == Outcome::Failed && !outcome.metOperandCap);
}

size_t lengthOfTerm(StringRef text) {
  int depth = 0;
  char openQuote = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    char next = text[at];
    if (openQuote ? next == openQuote : next == '"' || next == '`')
      openQuote = openQuote ? 0 : next;
    else if (openQuote)
      at += openQuote == '"' && next == '\\';
    else if ((depth += int(next == '(' || next == '[') - int(next == ')' || next == ']')) == 0)
      return at + 1;
  }
  return text.size();
}

/// Whether two printed values differ only in that constructors have become `<function>`.
bool differByEncoding(StringRef before, StringRef after) {
  while (!before.empty() && !after.empty()) {
    if (before.starts_with("(constr") && after.consume_front("<function>")) {
      before = before.drop_front(lengthOfTerm(before));
      continue;
    }
    if (!after.consume_front(before.take_front()))
      return false;
    before = before.drop_front();
  }
  return before == after;
}

} // namespace

StringRef takeTerm(StringRef &text) {
  size_t length = lengthOfTerm(text);
  return std::exchange(text, text.drop_front(length)).take_front(length);
}

Agreement compare(const Outcome &before, const Outcome &after) {
  if (before.status == Outcome::Returned && (after.metOperandCap || after.status == Outcome::Stuck))
    return Agreement::Different;
  if (!isFinished(before) || !isFinished(after)) {
    // A run that was cut short has no result, but its logs so far must agree with the other's.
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
    text += (index == 0 ? "" : ", ") + stringLiteral(takeCharacters(message, 40));
  return text + (outcome.logs.size() > shownLogs ? ", ...]" : "]");
}

std::string withoutCode(StringRef value) {
  std::string text;
  while (!value.empty()) {
    bool startsTerm = StringRef("([").contains(value.front()) && !value.starts_with("(constr ");
    StringRef part = value.take_front(startsTerm ? lengthOfTerm(value) : 1);
    text += !startsTerm || part.starts_with("(con ") ? part : "<function>";
    value = value.drop_front(part.size());
  }
  return text;
}

bool holdsCode(StringRef value) {
  // The reference evaluator prints `<function>` itself. A string constant may spell that too.
  while (!value.empty()) {
    if (StringRef("([<").contains(value.front()) && !value.starts_with("(con"))
      return true;
    value = value.drop_front(value.starts_with("(con ") ? lengthOfTerm(value) : 1);
  }
  return false;
}

} // namespace fir
