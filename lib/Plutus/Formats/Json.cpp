#include "Plutus/Formats/Json.h"

#include "Support/Limits.h"
#include "Support/Utf8.h"
#include "fir/IR/Context.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MemoryBuffer.h"

#include <yajl/yajl_parse.h>

namespace fir::plutus {
namespace {

/// Builds a `Json` tree from YAJL's callbacks.
class TreeBuilder {
public:
  TreeBuilder(StringRef text, StringRef file)
      : text(text), file(file), parser(yajl_alloc(&callbacks, nullptr, this), yajl_free) {}

  Json build() {
    // YAJL checks only the lengths of UTF-8 sequences.
    if (size_t valid = validUtf8Prefix(text); valid < text.size())
      fail(valid, "the text is not valid UTF-8 here; save the file as UTF-8");
    if (yajl_parse(parser.get(), text.bytes_begin(), text.size()) != yajl_status_ok)
      refuse();
    isAtEnd = true;
    if (yajl_complete_parse(parser.get()) != yajl_status_ok)
      refuse();
    return std::move(open.front().items.front());
  }

private:
  [[noreturn]] void fail(size_t offset, const Twine &message, Blame blame = Blame::Input) const {
    Context scratch;
    Source source = scratch.addSource(file, llvm::MemoryBuffer::getMemBufferCopy(text));
    throw scratch.diagnose(source.locOf(source.text.data() + offset), message, blame);
  }

  [[noreturn]] void refuse() const {
    if (thrown)
      std::rethrow_exception(thrown);
    unsigned char *error = yajl_get_error(parser.get(), /*verbose=*/0, nullptr, 0);
    auto release = llvm::make_scope_exit([&] { yajl_free_error(parser.get(), error); });
    StringRef why = StringRef(reinterpret_cast<char *>(error)).split(": ").second.rtrim(".\n");
    fail(tokenEnd(),
         "this is not valid JSON: " + (why == "premature EOF" ? "it ends too soon" : why));
  }

  size_t tokenEnd() const {
    return isAtEnd ? text.size() : std::min(yajl_get_bytes_consumed(parser.get()), text.size());
  }

  /// The text of the token that YAJL has just read. YAJL reports only where a token ends, so this
  /// skips the commas, colons and spaces since the previous one.
  StringRef takeToken() {
    size_t start = std::exchange(position, tokenEnd());
    return text.slice(start, position).ltrim(",: \t\n\v\f\r");
  }

  Json start(Json::Kind kind, StringRef contents = "") {
    if (++numValues > limits::jsonValues)
      fail(position, "the JSON has more than the limit of " + Twine(limits::jsonValues) + " values",
           Blame::Limit);
    return {kind,           takeToken(), std::exchange(key, {}), std::exchange(keyStart, nullptr),
            contents.str(), {}};
  }

  // The events of the parser.

  template <Json::Kind Kind, typename... Ignored>
  void addLeaf(Ignored...) {
    open.back().items.push_back(start(Kind));
  }

  void addString(const unsigned char *bytes, size_t size) {
    open.back().items.push_back(start(Json::String, llvm::toStringRef(ArrayRef(bytes, size))));
  }

  void setKey(const unsigned char *bytes, size_t size) {
    key = llvm::toStringRef(ArrayRef(bytes, size));
    keyStart = takeToken().begin();
  }

  template <Json::Kind Kind>
  void begin() {
    if (open.size() > limits::jsonNesting)
      fail(position,
           "the JSON is nested more deeply than the limit of " + Twine(limits::jsonNesting),
           Blame::Limit);
    open.push_back(start(Kind));
  }

  void end() {
    Json done = std::move(open.back());
    open.pop_back();
    done.source = StringRef(done.source.begin(), takeToken().end() - done.source.begin());
    open.back().items.push_back(std::move(done));
  }

  /// The callback for an event. An exception must not pass through the parser's C code, so it is
  /// kept until that has returned.
  template <auto Event, typename... Args>
  static int on(void *self, Args... args) {
    auto &builder = *static_cast<TreeBuilder *>(self);
    try {
      (builder.*Event)(args...);
    } catch (...) {
      builder.thrown = std::current_exception();
    }
    return int(!builder.thrown);
  }

  static const yajl_callbacks callbacks;

  StringRef text;
  StringRef file;
  std::unique_ptr<yajl_handle_t, decltype(&yajl_free)> parser;
  std::exception_ptr thrown;
  bool isAtEnd = false;
  size_t position = 0;
  size_t numValues = 0;
  /// The arrays and objects that are not yet closed. The first is a dummy, which receives the root.
  std::vector<Json> open{1};
  std::string key;
  const char *keyStart = nullptr;
};

const yajl_callbacks TreeBuilder::callbacks = {
    .yajl_null = on<&TreeBuilder::addLeaf<Json::Null>>,
    .yajl_boolean = on<&TreeBuilder::addLeaf<Json::Boolean, int>>,
    .yajl_integer = nullptr,
    .yajl_double = nullptr,
    .yajl_number = on<&TreeBuilder::addLeaf<Json::Number, const char *, size_t>>,
    .yajl_string = on<&TreeBuilder::addString>,
    .yajl_start_map = on<&TreeBuilder::begin<Json::Object>>,
    .yajl_map_key = on<&TreeBuilder::setKey>,
    .yajl_end_map = on<&TreeBuilder::end>,
    .yajl_start_array = on<&TreeBuilder::begin<Json::Array>>,
    .yajl_end_array = on<&TreeBuilder::end>};

} // namespace

JsonDocument::JsonDocument(StringRef text, StringRef file)
    : wholeText(text), fileName(file), rootValue(TreeBuilder(wholeText, file).build()) {}

Diagnostic JsonDocument::diagnose(const Json &value, const Twine &message) const {
  std::vector<std::string> path;
  for (const Json *outer = &rootValue; outer != &value;) {
    auto inner = llvm::partition_point(
        outer->items, [&](const Json &item) { return item.source.end() < value.source.end(); });
    path.push_back(outer->kind == Json::Object
                       ? "." + printable(takeCharacters(inner->key, 80))
                       : "[" + std::to_string(inner - outer->items.begin()) + "]");
    outer = &*inner;
  }
  constexpr size_t shown = 12;
  std::string place =
      (path.size() > shown ? "$..." : "$") + llvm::join(ArrayRef(path).take_back(shown), "");
  return {Blame::Input, ("at " + place + ": " + message).str(), fileName};
}

const Json *JsonDocument::find(const Json &value, StringRef key) const {
  const Json *found = nullptr;
  if (value.kind == Json::Object)
    for (const Json &member : value.items)
      if (member.key == key && std::exchange(found, &member))
        fail(value, "the key " + quoted(key) + " stands twice");
  return found;
}

const Json &JsonDocument::get(const Json &value, StringRef key) const {
  const Json *found = find(value, key);
  if (!found)
    fail(value, "expected an object with " + quoted(key));
  return *found;
}

StringRef JsonDocument::string(const Json &value) const {
  if (value.kind != Json::String)
    fail(value, "expected a string");
  return value.text;
}

ArrayRef<Json> JsonDocument::array(const Json &value) const {
  if (value.kind != Json::Array)
    fail(value, "expected an array");
  return value.items;
}

std::string JsonDocument::bytes(const Json &value) const {
  std::string raw;
  if (value.kind != Json::String || value.text.size() % 2 != 0 ||
      !llvm::tryGetFromHex(value.text, raw))
    fail(value, "expected a string with an even number of hexadecimal digits");
  return raw;
}

mpq_class JsonDocument::number(const Json &value) const {
  if (value.kind != Json::Number)
    fail(value, "expected a number");
  StringRef mantissa = value.source.take_front(value.source.find_first_of("eE"));
  StringRef exponentText = value.source.substr(mantissa.size() + 1).ltrim('+');
  int64_t exponent = 0;
  if ((!exponentText.empty() && exponentText.getAsInteger(10, exponent)) ||
      exponent > limits::jsonExponent || exponent < -limits::jsonExponent)
    fail(value, "the number's exponent is beyond the limit of " + Twine(limits::jsonExponent));
  auto [whole, fraction] = mantissa.split('.');
  exponent -= int64_t(fraction.size());
  mpq_class digits(mpz_class((whole + fraction).str(), 10));
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, std::abs(exponent));
  return exponent < 0 ? mpq_class(digits / scale) : mpq_class(digits * scale);
}

mpz_class JsonDocument::integer(const Json &value) const {
  if (value.kind == Json::Number)
    if (mpq_class exact = number(value); exact.get_den() == 1)
      return exact.get_num();
  fail(value, "expected an integer");
}

int64_t JsonDocument::int64(const Json &value) const {
  mpz_class exact = integer(value);
  if (!exact.fits_slong_p())
    fail(value, "expected an integer that fits in 64 bits");
  return exact.get_si();
}

} // namespace fir::plutus
