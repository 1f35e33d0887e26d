#include "fir/Support/Diagnostic.h"

#include "Support/Utf8.h"

#include "absl/strings/str_cat.h"

namespace fir {

namespace {

/// The escape codes of a terminal, or nothing.
struct Style {
  const char *bold = "";
  const char *error = "";
  const char *warning = "";
  const char *note = "";
  const char *underline = "";
  const char *plain = "";
};

void render(std::string &text, const Diagnostic &diagnostic, const Style &style, bool isNote) {
  std::string place = diagnostic.file;
  if (diagnostic.line != 0)
    absl::StrAppend(&place, ":", diagnostic.line, ":", diagnostic.column);
  // The headline comes first, then the place, then the details.
  auto [headline, details] = StringRef(diagnostic.message).split('\n');
  absl::StrAppend(&text, style.bold, place, place.empty() ? "" : ": ",
                  isNote                 ? style.note
                  : diagnostic.isWarning ? style.warning
                                         : style.error,
                  isNote                 ? "note: "
                  : diagnostic.isWarning ? "warning: "
                                         : "error: ",
                  style.plain, style.bold, headline.str(), style.plain, "\n");
  if (diagnostic.line != 0)
    absl::StrAppend(&text, diagnostic.excerpt, "\n", std::string(diagnostic.caret, ' '),
                    style.underline, "^", std::string(std::max(diagnostic.width, 1u) - 1, '~'),
                    style.plain, "\n");
  if (!details.empty())
    absl::StrAppend(&text, details.rtrim('\n').str(), "\n");
  for (const Diagnostic &note : diagnostic.notes)
    render(text, note, style, true);
  for (const Diagnostic &next : diagnostic.further)
    render(text, next, style, false);
}

} // namespace

std::string Diagnostic::str() const {
  std::string text;
  render(text, *this, {}, false);
  return text;
}

std::string Diagnostic::coloured() const {
  std::string text;
  render(text, *this, {"\33[1m", "\33[31m", "\33[35m", "\33[36m", "\33[1;32m", "\33[0m"}, false);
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
  // An abbreviation, such as `int`.
  const StringRef *longer =
      llvm::find_if(candidates, [&](StringRef each) { return each.starts_with(word); });
  if (best.empty() && word.size() >= 3 && longer != candidates.end())
    best = *longer;
  return best.empty() ? "" : "; did you mean " + quoted(best) + "?";
}

} // namespace fir
