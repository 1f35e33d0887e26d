#include "Plutus/Formats/Schema.h"

#include "IR/Integer.h"
#include "fir/Support/Stack.h"

#include "absl/strings/str_replace.h"

namespace fir::plutus {
namespace {

/// CIP-57's names for each `DataTag`, and for each `BuiltinType` that it knows.
constexpr StringRef dataTypeNames[] = {"constructor", "map", "list", "integer", "bytes"};
constexpr StringRef builtinTypeNames[] = {"#integer", "#bytes", "#string", "#unit",
                                          "#boolean", "#list",  "#pair"};

StringRef dataTypeOf(BuiltinType form) {
  return unsigned(form) < std::size(builtinTypeNames) ? builtinTypeNames[unsigned(form)] : "";
}

class SchemaChecker {
public:
  SchemaChecker(const JsonDocument &json, const Constant *whole)
      : json(json), whole(whole), stepsLeft(100'000 + 1000 * uint64_t(whole->weight())) {}

  bool fits(const Json &schema, const Constant *value) {
    checkStack();
    if (stepsLeft-- == 0)
      json.fail(schema, "this schema refers to itself without end");
    if (const Json *reference = json.find(schema, "$ref"))
      return fits(resolve(*reference), value);
    return fitsType(schema, value) && fitsCombination(schema, value);
  }

private:
  /// A reference is a JSON pointer, which writes `/` as `~1` and `~` as `~0`.
  const Json &resolve(const Json &reference) const {
    StringRef name = json.string(reference);
    const Json *definitions = json.find(json.root(), "definitions");
    bool isLocal = definitions && name.consume_front("#/definitions/");
    std::string key = absl::StrReplaceAll(name.str(), {{"~0", "~"}, {"~1", "/"}});
    const Json *found = isLocal ? json.find(*definitions, key) : nullptr;
    if (!found)
      json.fail(reference, "the blueprint has no definition " + quoted(reference.text));
    return *found;
  }

  /// Whether the keyword's argument passes `test`. True if the schema lacks the keyword.
  bool satisfies(const Json &schema, StringRef keyword,
                 function_ref<bool(const Json &)> test) const {
    const Json *argument = json.find(schema, keyword);
    return !argument || test(*argument);
  }

  bool fitsCombination(const Json &schema, const Constant *value) {
    auto count = [&](const Json &schemas) {
      return size_t(
          llvm::count_if(json.array(schemas), [&](const Json &each) { return fits(each, value); }));
    };
    return satisfies(schema, "anyOf", [&](const Json &each) { return count(each) > 0; }) &&
           satisfies(schema, "oneOf", [&](const Json &each) { return count(each) == 1; }) &&
           satisfies(schema, "allOf",
                     [&](const Json &each) { return count(each) == each.items.size(); }) &&
           satisfies(schema, "not", [&](const Json &other) { return !fits(other, value); });
  }

  bool fitsType(const Json &schema, const Constant *value) {
    bool isData = value->form() == BuiltinType::Data;
    const Json *dataType = json.find(schema, "dataType");
    if (!dataType)
      return isData || dataTypeOf(value->form()).empty() || hasCombination(schema);
    StringRef name = json.string(*dataType);
    // Inside Data, Aiken may name the built-in type that a part is later decoded to. That does not
    // determine the part's form as Data, so any form is accepted.
    if (isData && value != whole && name.starts_with("#"))
      return true;
    if (!isData)
      return name == dataTypeOf(value->form());
    if (name != dataTypeNames[unsigned(value->dataTag())])
      return false;
    const Constant *payload = value->payload();
    switch (value->dataTag()) {
    case DataTag::I:
      return fitsInteger(schema, toMpz(payload));
    case DataTag::B:
      return fitsBytes(schema, payload->bytes());
    case DataTag::List:
      return fitsList(schema, payload->elements());
    case DataTag::Map:
      return fitsMap(schema, payload->elements());
    case DataTag::Constr:
      return json.integer(json.get(schema, "index")) == toMpz(payload->first()) &&
             eachFitsItsSchema(json.get(schema, "fields"), payload->second()->elements());
    }
    llvm_unreachable("Data has five forms");
  }

  bool hasCombination(const Json &schema) const {
    return json.find(schema, "anyOf") || json.find(schema, "oneOf") || json.find(schema, "allOf");
  }

  bool isBetween(const Json &schema, StringRef least, StringRef most,
                 const mpz_class &number) const {
    return satisfies(schema, least,
                     [&](const Json &bound) { return number >= json.integer(bound); }) &&
           satisfies(schema, most,
                     [&](const Json &bound) { return number <= json.integer(bound); });
  }

  bool fitsInteger(const Json &schema, const mpz_class &number) const {
    return isBetween(schema, "minimum", "maximum", number) &&
           satisfies(schema, "exclusiveMinimum",
                     [&](const Json &bound) { return number > json.integer(bound); }) &&
           satisfies(schema, "exclusiveMaximum",
                     [&](const Json &bound) { return number < json.integer(bound); }) &&
           satisfies(schema, "multipleOf", [&](const Json &factor) {
             return mpz_divisible_p(number.get_mpz_t(), json.integer(factor).get_mpz_t()) != 0;
           });
  }

  bool fitsBytes(const Json &schema, StringRef bytes) const {
    return isBetween(schema, "minLength", "maxLength", bytes.size()) &&
           satisfies(schema, "enum", [&](const Json &choices) {
             return llvm::any_of(json.array(choices),
                                 [&](const Json &choice) { return json.bytes(choice) == bytes; });
           });
  }

  bool eachFitsItsSchema(const Json &schemas, ArrayRef<const Constant *> values) {
    return std::ranges::equal(
        json.array(schemas), values,
        [&](const Json &schema, const Constant *value) { return fits(schema, value); });
  }

  static bool areDistinct(ArrayRef<const Constant *> values) {
    for (auto [index, value] : llvm::enumerate(values))
      for (const Constant *earlier : values.take_front(index))
        if (earlier->equals(value))
          return false;
    return true;
  }

  bool fitsList(const Json &schema, ArrayRef<const Constant *> items) {
    auto allFit = [&](const Json &inner) {
      return inner.kind == Json::Array
                 ? eachFitsItsSchema(inner, items)
                 : llvm::all_of(items, [&](const Constant *item) { return fits(inner, item); });
    };
    return isBetween(schema, "minItems", "maxItems", items.size()) &&
           satisfies(schema, "items", allFit) &&
           satisfies(schema, "uniqueItems",
                     [&](const Json &flag) { return flag.source != "true" || areDistinct(items); });
  }

  bool fitsMap(const Json &schema, ArrayRef<const Constant *> entries) {
    auto entryFits = [&](const Constant *entry) {
      return satisfies(schema, "keys",
                       [&](const Json &keys) { return fits(keys, entry->first()); }) &&
             satisfies(schema, "values",
                       [&](const Json &values) { return fits(values, entry->second()); });
    };
    return isBetween(schema, "minItems", "maxItems", entries.size()) &&
           llvm::all_of(entries, entryFits);
  }

  const JsonDocument &json;
  const Constant *whole;
  uint64_t stepsLeft;
};

} // namespace

bool fitsSchema(const JsonDocument &json, const Json &schema, const Constant *value) {
  return SchemaChecker(json, value).fits(schema, value);
}

std::string schemaOf(Type type) {
  Type head = TypeSpine(type).head;
  StringRef name = head->tag == TypeTag::Builtin ? dataTypeOf(head->builtin) : "";
  return name.empty() ? "{}" : ("{ \"dataType\": \"" + name + "\" }").str();
}

} // namespace fir::plutus
