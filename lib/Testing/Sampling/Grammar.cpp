#include "Testing/Sampling/Grammar.h"

#include "fir/Support/Stack.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

/// Takes a parenthesized list off the front of `text`, and splits it at each `separator` that is
/// not inside further brackets.
SmallVector<StringRef> takeList(StringRef &text, char separator) {
  SmallVector<StringRef> items;
  size_t start = 1;
  int depth = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    depth += int(StringRef("([{").contains(text[at])) - int(StringRef(")]}").contains(text[at]));
    if (depth == 0 || (depth == 1 && text[at] == separator))
      items.push_back(text.slice(std::exchange(start, at + 1), at));
    if (depth == 0) {
      text = text.drop_front(at + 1);
      return items;
    }
  }
  fail(Blame::Pass, "a shape has unbalanced brackets at " + quoted(text));
}

class Expander {
public:
  Expander(ArrayRef<GrammarRule> rules, size_t firstOdds, Random &random)
      : rules(rules), random(random), firstOdds(firstOdds) {
    for (size_t &choice : linked)
      choice = choose();
  }

  void expand(StringRef text) {
    checkStack();
    for (size_t at = 0; (at = text.find('$')) != StringRef::npos;) {
      output += text.take_front(at);
      StringRef name = text.drop_front(at + 1).take_while(llvm::isAlnum);
      text = text.drop_front(at + 1 + name.size());
      if (!name.empty() && !llvm::isDigit(name[0])) {
        apply(name, text.starts_with("(") ? takeList(text, ',') : SmallVector<StringRef>());
        continue;
      }
      SmallVector<StringRef> choices = takeList(text, '|');
      expand(choices[(name.empty() ? choose() : linked[name[0] - '0']) % choices.size()]);
    }
    output += text;
  }

  std::string output;

private:
  /// A number that picks an alternative, when taken modulo the number of alternatives.
  size_t choose() { return random.below(4) < firstOdds ? 0 : random.below(SIZE_MAX); }

  void apply(StringRef name, ArrayRef<StringRef> args) {
    const auto *rule = llvm::find_if(rules, [&](GrammarRule each) { return each.name == name; });
    if (rule == rules.end())
      fail(Blame::Pass, "a shape uses the unknown rule " + quoted(name));
    std::string text;
    for (StringRef rest = rule->text; !rest.empty();) {
      auto [plain, marked] = rest.split('%');
      text += plain;
      if (!marked.empty())
        text += args[marked[0] - '1'].trim();
      rest = marked.substr(1);
    }
    expand(text);
  }

  ArrayRef<GrammarRule> rules;
  Random &random;
  size_t firstOdds;
  /// The choice for each of `$0(...)` to `$9(...)`.
  size_t linked[10];
};

} // namespace

std::string expandGrammar(StringRef text, ArrayRef<GrammarRule> rules, size_t firstOdds,
                          Random &random) {
  Expander expander(rules, firstOdds, random);
  expander.expand(text);
  return std::move(expander.output);
}

} // namespace fir
