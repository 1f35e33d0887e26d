#include "Plutus/Formats/Blueprint.h"

#include "Plutus/Formats/Schema.h"
#include "Plutus/Formats/Script.h"
#include "Support/Utf8.h"

#include "absl/strings/str_cat.h"
#include "llvm/ADT/StringExtras.h"

namespace fir::plutus {
namespace {

Diagnostic asWarning(Diagnostic diagnostic) {
  diagnostic.isWarning = true;
  return diagnostic;
}

/// Aiken's titles are `module.validator.purpose`.
StringRef withoutPurpose(StringRef title) {
  size_t dot = title.find('.');
  return dot == StringRef::npos ? title : title.take_front(title.find('.', dot + 1));
}

std::string codeOf(const Script &script) {
  return jsonString(llvm::toHex(script.cbor(), /*LowerCase=*/true));
}

/// Replaces parts of a text, and leaves every other byte as it is.
class Editor {
public:
  void replace(StringRef part, std::string text) { edits.emplace_back(part, std::move(text)); }

  /// Removes a member and one comma beside it. The object must have another member.
  void remove(const Json &object, const Json &member) {
    bool isFirst = &member == &object.items.front();
    const char *start = isFirst ? member.keyStart : std::prev(&member)->source.end();
    const char *end = isFirst ? std::next(&member)->keyStart : member.source.end();
    replace(StringRef(start, end - start), "");
  }

  std::string apply(StringRef text) {
    llvm::sort(edits, [](auto &a, auto &b) {
      return std::pair(a.first.begin(), a.first.end()) < std::pair(b.first.begin(), b.first.end());
    });
    std::string result;
    const char *position = text.begin();
    for (const auto &[part, replacement] : edits) {
      result.append(position, part.begin()) += replacement;
      position = part.end();
    }
    return result.append(position, text.end());
  }

private:
  std::vector<std::pair<StringRef, std::string>> edits;
};

} // namespace

bool Blueprint::isBlueprint(StringRef text) {
  Result<bool> answer = attempt([&] {
    JsonDocument json(text, "");
    return json.find(json.root(), "validators") || json.find(json.root(), "preamble");
  });
  return answer ? *answer : text.contains("\"validators\"");
}

Blueprint::Blueprint(StringRef text, StringRef file, std::vector<Diagnostic> &warnings)
    : json(text, file) {
  const Json &entries = json.get(json.root(), "validators");
  for (const Json &entry : json.array(entries)) {
    StringRef title = json.string(json.get(entry, "title"));
    if (const Json *code = json.find(entry, "compiledCode"); code && code->kind != Json::Null)
      validators.push_back({&entry, title.str(), readScriptField(json, *code)});
  }
  if (validators.empty())
    json.fail(entries, "no validator has a 'compiledCode'");
  findLanguage();
  for (const Validator &validator : validators) {
    const Json *stated = json.find(*validator.entry, "hash");
    std::string hash = validator.script.hash(ledgerLanguage != 0 ? ledgerLanguage : 3);
    if (stated && !json.string(*stated).equals_insensitive(hash))
      warnings.push_back(asWarning(json.diagnose(
          *stated, "this is not the hash of " + quoted(validator.title) + ", which is " + hash)));
  }
}

const Json *Blueprint::languageField() const {
  const Json *preamble = json.find(json.root(), "preamble");
  const Json *field = preamble ? json.find(*preamble, "plutusVersion") : nullptr;
  return field && field->kind != Json::Null ? field : nullptr;
}

void Blueprint::findLanguage() {
  const Json *field = languageField();
  const Json *hash = json.find(*validators.front().entry, "hash");
  for (unsigned language : {1, 2, 3})
    if (field ? json.string(*field).equals_insensitive("v" + std::to_string(language))
              : hash &&
                    json.string(*hash).equals_insensitive(validators.front().script.hash(language)))
      ledgerLanguage = language;
  if (field && ledgerLanguage == 0)
    json.fail(*field, "expected 'v1', 'v2' or 'v3', and found " + quoted(field->text));
}

SmallVector<Blueprint::Validator *> Blueprint::find(StringRef title) {
  auto exact = llvm::find_if(validators, [&](Validator &each) { return each.title == title; });
  auto isWanted = [&](const Validator &each) {
    if (exact == validators.end())
      return StringRef(each.title).starts_with((title + ".").str());
    return each.title == title || (withoutPurpose(each.title) == withoutPurpose(title) &&
                                   each.originalCbor == exact->originalCbor);
  };
  SmallVector<Validator *> found;
  for (Validator &each : validators)
    if (isWanted(each))
      found.push_back(&each);
  return found;
}

ArrayRef<Json> Blueprint::parametersOf(const Validator &validator) const {
  const Json *declared = json.find(*validator.entry, "parameters");
  return declared && declared->kind != Json::Null ? json.array(*declared) : ArrayRef<Json>();
}

void Blueprint::checkParameters(const Validator &validator, ArrayRef<Term *> parameters,
                                std::vector<Diagnostic> &warnings) const {
  ArrayRef<Json> declared = parametersOf(validator);
  if (parameters.size() > declared.size())
    warnings.push_back(asWarning(
        json.diagnose(*validator.entry, "too many parameters: " + quoted(validator.title) +
                                            " declares " + Twine(declared.size()) +
                                            ", and is given " + Twine(parameters.size()))));
  for (auto [parameter, declaration] : llvm::zip(parameters, declared)) {
    const Json *schema = json.find(declaration, "schema");
    const Constant *value = asConstant(parameter);
    if (!schema || !value || fitsSchema(json, *schema, value))
      continue;
    const Json *title = json.find(declaration, "title");
    warnings.push_back(asWarning(json.diagnose(
        declaration, "the value for parameter " + Twine(&declaration - declared.data() + 1) +
                         (title ? ", " + quoted(title->text) + "," : "") +
                         " does not fit its schema")));
  }
}

std::string Blueprint::write(unsigned language) const {
  Editor editor;
  if (const Json *field = languageField(); field && language != ledgerLanguage)
    editor.replace(field->source, jsonString("v" + std::to_string(language)));
  for (const Validator &validator : validators) {
    const Json &entry = *validator.entry;
    const Json &code = json.get(entry, "compiledCode");
    if (validator.script.cbor() != validator.originalCbor)
      editor.replace(code.source, codeOf(validator.script));

    std::string hash = validator.script.hash(language);
    if (const Json *stated = json.find(entry, "hash"); !stated)
      editor.replace(code.source.take_back(0), ", \"hash\": " + jsonString(hash));
    else if (!StringRef(stated->text).equals_insensitive(hash))
      editor.replace(stated->source, jsonString(hash));

    // Remove the parameters that have been applied, as Aiken does, so none is applied twice.
    ArrayRef<Json> declared = parametersOf(validator);
    if (validator.numApplied == 0 || declared.empty())
      continue;
    const char *start = declared.front().source.begin();
    if (validator.numApplied < declared.size())
      editor.replace(StringRef(start, declared[validator.numApplied].source.begin() - start), "");
    else
      editor.remove(entry, json.get(entry, "parameters"));
  }
  return editor.apply(json.text());
}

std::string makeBlueprint(StringRef title, const Script &script, unsigned ledgerLanguage,
                          const Interface &interface) {
  std::vector<std::string> parameters;
  for (Type type : interface.parameters)
    parameters.push_back("{ \"schema\": " + schemaOf(type) + " }");
  std::string text = absl::StrCat(
      "{\n  \"preamble\": {\n    \"title\": ", jsonString(title), ",\n    \"plutusVersion\": \"v",
      ledgerLanguage, "\"\n  },\n  \"validators\": [\n    {\n      \"title\": ", jsonString(title));
  auto addField = [&](const char *key, const std::string &value) {
    absl::StrAppend(&text, ",\n      \"", key, "\": ", value);
  };
  if (interface.takesDatum)
    addField("datum", "{ \"schema\": {} }");
  addField("redeemer", "{ \"schema\": {} }");
  if (!parameters.empty())
    addField("parameters", "[" + llvm::join(parameters, ", ") + "]");
  addField("compiledCode", codeOf(script));
  addField("hash", jsonString(script.hash(ledgerLanguage)));
  return text + "\n    }\n  ]\n}\n";
}

} // namespace fir::plutus
