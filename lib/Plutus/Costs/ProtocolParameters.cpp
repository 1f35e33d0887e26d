// Protocol parameters and cost models, as cardano-cli and Blockfrost write them.

#include "Plutus/Costs/Parameters.h"
#include "Plutus/Formats/Json.h"
#include "fir/Plutus/Ledger.h"

#include "llvm/ADT/StringExtras.h"

namespace fir::plutus {

struct ProtocolParameters::Document : JsonDocument {
  using JsonDocument::JsonDocument;

  /// The value at the first of these dotted paths that has one.
  const Json *findAny(std::initializer_list<StringRef> paths) const {
    for (StringRef path : paths) {
      const Json *value = &root();
      for (StringRef key : llvm::split(path, '.'))
        value = value ? find(*value, key) : nullptr;
      if (value && value->kind != Json::Null)
        return value;
    }
    return nullptr;
  }

  /// Blockfrost gives the costs both as lists and as maps. The lists are preferred, since its maps
  /// have wrong names for some of V3's numbers.
  const Json *costsOf(unsigned ledgerLanguage) const {
    std::string version = std::to_string(ledgerLanguage);
    std::string key = "PlutusV" + version;
    return findAny({"cost_models_raw." + key, "cost_models." + key, "costModels." + key, key,
                    "costModels.PlutusScriptV" + version, "PlutusScriptV" + version});
  }

  /// Blockfrost writes the larger numbers as strings.
  int64_t count(const Json &value) const {
    int64_t result = -1;
    if (value.kind != Json::String)
      result = int64(value);
    else if (StringRef(value.text).getAsInteger(10, result))
      result = -1;
    if (result < 0)
      fail(value, "expected a whole number that is not negative");
    return result;
  }

  mpq_class price(const Json &value) const {
    bool isRatio = value.kind == Json::Object;
    mpq_class numerator = number(isRatio ? get(value, "numerator") : value);
    mpq_class denominator = isRatio ? number(get(value, "denominator")) : 1;
    if (numerator < 0 || denominator <= 0)
      fail(value, "expected a price that is not negative");
    return numerator / denominator;
  }

  /// Finds a parameter by index in a list, or by name in a map. Null if the file predates it.
  const Json *parameterIn(const Json &costs, size_t index, const CostParameter &parameter) const {
    if (costs.kind == Json::Array)
      return index < costs.items.size() ? &costs.items[index] : nullptr;
    if (costs.kind != Json::Object)
      fail(costs, "expected a list of numbers, or a map from names to numbers");
    const Json *value = find(costs, parameter.name);
    // V1's first cost model had other names for two built-ins.
    for (auto [name, oldName] :
         {std::pair{"blake2b_256-", "blake2b-"}, {"verifyEd25519Signature-", "verifySignature-"}})
      if (StringRef path = parameter.name; !value && path.consume_front(name))
        value = find(costs, (oldName + path).str());
    if (!value && parameter.isOriginal)
      fail(costs, "the parameter " + quoted(parameter.name) + " is missing" +
                      (find(root(), "cost_models")
                           ? "\n  Blockfrost's names are unreliable. Use a response that has "
                             "'cost_models_raw'."
                           : ""));
    return value;
  }

  /// The prices in lovelace of a unit of CPU and of a unit of memory.
  std::optional<std::pair<mpq_class, mpq_class>> prices;
};

Result<ProtocolParameters> ProtocolParameters::read(StringRef text, StringRef file) {
  return attempt([&] {
    auto json = std::make_shared<Document>(text, file);
    ProtocolParameters result;
    result.document = json;
    for (unsigned language : {1, 2, 3})
      if (json->costsOf(language))
        result.languages.push_back(language);
    if (result.languages.empty()) {
      if (json->root().kind != Json::Object ||
          json->findAny({"costModels", "cost_models", "protocolVersion", "protocol_major_ver"}))
        json->fail(json->root(),
                   "expected an object with costs for 'PlutusV1', 'PlutusV2' or 'PlutusV3'");
      CostModel().read(text, file).take();
      return result;
    }

    if (const Json *major = json->findAny({"protocolVersion.major", "protocol_major_ver"})) {
      int64_t version = json->count(*major);
      if (version < Target::oldestProtocol || version > UINT16_MAX)
        json->fail(*major, "protocol " + Twine(version) + " has no Plutus scripts");
      result.protocol = version;
    }
    if (const Json *cpu = json->findAny({"maxTxExecutionUnits.steps", "max_tx_ex_steps"}))
      result.maxCpu = json->count(*cpu);
    if (const Json *memory = json->findAny({"maxTxExecutionUnits.memory", "max_tx_ex_mem"}))
      result.maxMemory = json->count(*memory);
    if (const Json *size = json->findAny({"maxTxSize", "max_tx_size"}))
      result.maxSize = json->count(*size);
    const Json *cpu = json->findAny({"executionUnitPrices.priceSteps", "price_step"});
    const Json *memory = json->findAny({"executionUnitPrices.priceMemory", "price_mem"});
    if (cpu && memory)
      json->prices = {json->price(*cpu), json->price(*memory)};
    else if (cpu || memory)
      json->fail(cpu ? *cpu : *memory, "the prices of CPU and memory must both be given");
    return result;
  });
}

Result<> ProtocolParameters::applyTo(Ledger &ledger, CostModel &costs) const {
  if (languages.empty())
    return costs.read(document->text(), document->file());
  return attempt([&] {
    const Json *numbers = document->costsOf(ledger.language);
    if (!numbers)
      throw Diagnostic{Blame::Input,
                       "the file has no costs for Plutus V" + std::to_string(ledger.language),
                       document->file().str()};
    auto tables = std::make_shared<CostModel::Tables>(ledger.target().semantics());
    size_t index = 0;
    forEachParameter(*tables, ledger.language, [&](const CostParameter &parameter, int64_t &cost) {
      const Json *value = document->parameterIn(*numbers, index++, parameter);
      // As on the ledger, a missing parameter is so large that using it exceeds any budget.
      cost = value ? document->int64(*value) : INT64_MAX;
      if (cost < 0 && parameter.isMachineStep)
        document->fail(*value, "the cost " + quoted(parameter.name) + " is negative");
    });
    costs.contents = tables;
    ledger.maxUnits = {maxCpu.value_or(ledger.maxUnits.cpu),
                       maxMemory.value_or(ledger.maxUnits.memory)};
    ledger.maxSize = maxSize.value_or(ledger.maxSize);
  });
}

std::optional<int64_t> ProtocolParameters::fee(Budget spent) const {
  if (!document->prices)
    return std::nullopt;
  mpq_class exact = document->prices->first * spent.cpu + document->prices->second * spent.memory;
  mpz_class rounded;
  mpz_cdiv_q(rounded.get_mpz_t(), exact.get_num_mpz_t(), exact.get_den_mpz_t());
  return rounded.fits_slong_p() ? rounded.get_si() : INT64_MAX;
}

} // namespace fir::plutus
