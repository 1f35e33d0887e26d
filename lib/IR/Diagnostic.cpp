#include "fir/IR/Diagnostic.h"

#include "IR/Utf8.h"

#include "absl/strings/str_cat.h"

namespace fir {

std::string Diagnostic::str() const {
  std::string text = file;
  if (line != 0)
    absl::StrAppend(&text, ":", line, ":", column);
  // The headline comes first, then the place, then the details.
  auto [headline, details] = StringRef(message).split('\n');
  absl::StrAppend(&text, text.empty() ? "" : ": ",
                  isWarning ? "warning: " : "error: ", headline.str(), "\n");
  if (line != 0)
    absl::StrAppend(&text, excerpt, "\n", std::string(caret, ' '), "^\n");
  if (!details.empty())
    absl::StrAppend(&text, details.rtrim('\n').str(), "\n");
  return text;
}

void fail(Blame blame, const Twine &message) { throw Diagnostic{blame, message.str()}; }

std::string quoted(StringRef text) {
  StringRef shown = takeCharacters(text, 80);
  return "'" + printable(shown) + (shown.size() < text.size() ? "...'" : "'");
}

std::string suggestion(StringRef word, ArrayRef<StringRef> candidates) {
  if (word.size() > 80)
    return "";
  unsigned bestDistance = word.size() / 2 + 1;
  StringRef best;
  for (StringRef candidate : candidates) {
    if (candidate.size() > word.size() + bestDistance)
      continue;
    unsigned distance = word.edit_distance(candidate, true, bestDistance);
    // Swapped letters count as two edits, which is too many for a short word.
    if (distance == 2 && std::ranges::is_permutation(word, candidate))
      distance = 1;
    if (distance < bestDistance) {
      bestDistance = distance;
      best = candidate;
    }
  }
  return best.empty() ? "" : "; did you mean " + quoted(best) + "?";
}

} // namespace fir
