#include "Plutus/Formats/Json.h"

#include "IR/Limits.h"

#include "llvm/ADT/StringExtras.h"

namespace fir::plutus {
namespace {

/// Any integer of fewer digits fits in 64 bits.
constexpr size_t longIntegerDigits = 19;

/// Checks the depth, which LLVM's parser does not, and quotes the long integers.
std::string prepare(StringRef text, StringRef file) {
  std::string result;
  size_t depth = 0;
  while (!text.empty()) {
    size_t length = 1;
    char c = text.front();
    if (c == '"') {
      for (; length < text.size() && text[length] != '"'; length += text[length] == '\\' ? 2 : 1) {
      }
      ++length;
    } else if (c == '-' || llvm::isDigit(c)) {
      length = std::min(text.find_first_not_of("+-.eE0123456789"), text.size());
    }
    depth += (c == '[' || c == '{') - ((c == ']' || c == '}') && depth > 0);
    if (depth > limits::jsonNesting)
      throw Diagnostic{Blame::Limit,
                       "the JSON is nested more deeply than the limit of " +
                           std::to_string(limits::jsonNesting),
                       file.str()};
    StringRef token = text.take_front(length);
    StringRef digits = token.drop_front(c == '-');
    if (digits.size() >= longIntegerDigits && llvm::all_of(digits, llvm::isDigit))
      result += ("\"\\u0001" + longIntegerMark.drop_front() + token + "\"").str();
    else
      result += token;
    text = text.substr(length);
  }
  return result;
}

} // namespace

llvm::json::Value parseJson(StringRef text, StringRef file) {
  llvm::Expected<llvm::json::Value> value = llvm::json::parse(prepare(text, file));
  if (!value)
    throw Diagnostic{Blame::Input, "this is not valid JSON: " + llvm::toString(value.takeError()),
                     file.str()};
  return std::move(*value);
}

} // namespace fir::plutus
