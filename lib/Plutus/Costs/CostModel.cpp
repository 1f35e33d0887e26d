// The JSON in which Plutus publishes its costs: a model for each built-in, and a budget for each
// step of the machine.

#include "Plutus/Costs/CostFunction.h"
#include "Plutus/Formats/Json.h"

#include "llvm/ADT/StringExtras.h"

namespace fir::plutus {
namespace {

using namespace cost;

/// The cost functions by their names in the JSON, with zeros for the numbers still to be read. The
/// two that wrap another function are handled by `blankFunction`.
constexpr std::pair<StringRef, Function> models[] = {
    {"constant_cost", fixed(0)},
    {"linear_in_x", linear(X, 0, 0)},
    {"linear_in_y", linear(Y, 0, 0)},
    {"linear_in_y2", linearWithMinimum(Y, 0, 0, 0)},
    {"linear_in_z", linear(Z, 0, 0)},
    {"linear_in_u", linear(U, 0, 0)},
    {"max_size", linear(MaxXY, 0, 0)},
    {"min_size", linear(MinXY, 0, 0)},
    {"added_sizes", linear(SumXY, 0, 0)},
    {"multiplied_sizes", linear(ProductXY, 0, 0)},
    {"linear_in_max_yz", linear(MaxYZ, 0, 0)},
    {"subtracted_sizes", difference(0, 0, 0)},
    {"linear_in_x_and_y", bilinear(X, Y, 0, 0, 0)},
    {"linear_in_y_and_z", bilinear(Y, Z, 0, 0, 0)},
    {"quadratic_in_x", quadratic(X, 0, 0, 0)},
    {"quadratic_in_y", quadratic(Y, 0, 0, 0)},
    {"quadratic_in_z", quadratic(Z, 0, 0, 0)},
    {"quadratic_in_x_and_y", polynomial({}, 0)},
    {"with_interaction_in_x_and_y", interaction(0, 0, 0, 0)},
    {"linear_on_diagonal", onDiagonal(0, linear(X, 0, 0))},
    {"literal_in_y_or_linear_in_z", literalYOr(linear(Z, 0, 0))},
    {"exp_mod_cost", expMod(0, 0, 0)},
};

/// Reads one entry of the file.
struct EntryReader {
  const JsonDocument &json;
  const Json &entry;

  [[noreturn]] void fail(const Twine &message) const {
    throw Diagnostic{Blame::Input, ("in the cost of " + quoted(entry.key) + ": " + message).str(),
                     json.file().str()};
  }

  Budget budget() const {
    Budget read{json.int64(json.get(entry, "exBudgetCPU")),
                json.int64(json.get(entry, "exBudgetMemory"))};
    if (read.cpu < 0 || read.memory < 0)
      fail("a cost is negative");
    return read;
  }

  Function blankFunction(const Json &model) const {
    checkStack();
    StringRef type = json.string(json.get(model, "type"));
    for (const auto &[name, function] : models)
      if (name == type)
        return function;
    if (type != "const_above_diagonal" && type != "above_and_below_diagonal")
      fail("unknown model " + quoted(type));
    Function inner = blankFunction(json.get(json.get(model, "arguments"), "model"));
    if (inner.shape != Function::Plain || inner.form == Function::ExpMod)
      fail("the model " + quoted(type) + " cannot hold the one that is inside it");
    return type == "const_above_diagonal" ? belowDiagonal(0, inner) : symmetric(inner);
  }

  Function function(StringRef resource) const {
    const Json &model = json.get(entry, resource);
    Function result = blankFunction(model);
    forEachParameter(result, [&](const Twine &path, int64_t &number) {
      std::string keys = path.str();
      const Json *value = &model;
      for (StringRef key : llvm::split(keys, '-'))
        value = &json.get(*value, key);
      number = json.int64(*value);
    });
    return result;
  }

  void readInto(CostModel::Tables &tables) const {
    if (Budget *step = tables.stepNamed(entry.key))
      *step = budget();
    else if (std::optional<Builtin> builtin = builtinNamed(entry.key))
      tables.builtins[unsigned(*builtin)] = {function("cpu"), function("memory")};
    else
      fail("this is neither a built-in nor a machine step");
  }
};

} // namespace

CostModel::CostModel() : CostModel(Semantics::E) {}
CostModel::CostModel(Semantics semantics) : contents(std::make_shared<Tables>(semantics)) {}

Result<> CostModel::read(StringRef text, StringRef file) {
  return attempt([&] {
    JsonDocument json(text, file);
    if (json.root().kind != Json::Object || json.root().items.empty())
      json.fail(json.root(), "expected an object with costs of built-ins or machine steps");
    auto tables = std::make_shared<Tables>(*contents);
    for (const Json &entry : json.root().items)
      EntryReader{json, json.get(json.root(), entry.key)}.readInto(*tables);
    contents = tables;
  });
}

} // namespace fir::plutus
