// The built-in cost model, and the JSON in which Cardano publishes others.

#include "Plutus/Costs/CostFunction.h"
#include "Plutus/Formats/Json.h"

#include "llvm/ADT/StringSwitch.h"

namespace fir::plutus {
namespace {

using namespace cost;
namespace json = llvm::json;

/// Reads one entry of the file.
struct EntryReader {
  StringRef file;
  StringRef entry;

  [[noreturn]] void fail(const Twine &message) const {
    throw Diagnostic{Blame::Input, ("in the cost of " + quoted(entry) + ": " + message).str(),
                     file.str()};
  }

  const json::Value &field(const json::Value &value, StringRef key) const {
    const json::Value *found = value.getAsObject() ? value.getAsObject()->get(key) : nullptr;
    if (!found)
      fail("expected an object with " + quoted(key));
    return *found;
  }

  int64_t integer(const json::Value &value) const {
    std::optional<int64_t> number =
        std::abs(value.getAsNumber().value_or(0)) <= 1e18 ? value.getAsInteger() : std::nullopt;
    if (!number)
      fail("expected an integer of at most 18 digits");
    return *number;
  }

  Budget budget(const json::Value &value) const {
    Budget read{integer(field(value, "exBudgetCPU")), integer(field(value, "exBudgetMemory"))};
    if (read.cpu < 0 || read.memory < 0)
      fail("a cost is negative");
    return read;
  }

  static std::optional<Measure> linearMeasure(StringRef type) {
    return llvm::StringSwitch<std::optional<Measure>>(type)
        .Case("linear_in_x", X)
        .Cases("linear_in_y", "linear_in_y2", Y)
        .Case("linear_in_z", Z)
        .Case("linear_in_u", U)
        .Case("max_size", MaxXY)
        .Case("min_size", MinXY)
        .Case("added_sizes", SumXY)
        .Case("multiplied_sizes", ProductXY)
        .Case("linear_in_max_yz", MaxYZ)
        .Default(std::nullopt);
  }

  Function function(const json::Value &model, bool isNested = false) const {
    StringRef type = field(model, "type").getAsString().value_or("");
    const json::Value &arguments = field(model, "arguments");
    auto at = [&](StringRef key) { return integer(field(arguments, key)); };
    auto line = [&](Measure measure) { return linear(measure, at("intercept"), at("slope")); };
    if (type == "constant_cost")
      return fixed(integer(arguments));
    if (std::optional<Measure> measure = linearMeasure(type))
      return line(*measure);
    if (type == "subtracted_sizes")
      return difference(at("intercept"), at("slope"), at("minimum"));
    if (type == "linear_in_x_and_y" || type == "linear_in_y_and_z") {
      auto first = type.ends_with("y") ? X : Y;
      return bilinear(first, Measure(first + 1), at("intercept"), at("slope1"), at("slope2"));
    }
    if (type == "quadratic_in_x" || type == "quadratic_in_y" || type == "quadratic_in_z")
      return quadratic(Measure(type.back() - 'x'), at("c0"), at("c1"), at("c2"));
    if (type == "quadratic_in_x_and_y")
      return polynomial({at("c00"), at("c10"), at("c01"), at("c20"), at("c11"), at("c02")},
                        at("minimum"));
    if (type == "with_interaction_in_x_and_y")
      return interaction(at("c00"), at("c10"), at("c01"), at("c11"));
    if (isNested)
      fail("the model " + quoted(type) + " cannot be inside another");
    if (type == "linear_on_diagonal")
      return onDiagonal(at("constant"), line(X));
    if (type == "literal_in_y_or_linear_in_z")
      return literalYOr(line(Z));
    if (type == "exp_mod_cost")
      return expMod(at("coefficient00"), at("coefficient11"), at("coefficient12"));
    if (type == "const_above_diagonal")
      return belowDiagonal(at("constant"), function(field(arguments, "model"), true));
    if (type == "above_and_below_diagonal")
      return symmetric(function(field(arguments, "model"), true));
    fail("unknown model " + quoted(type));
  }
};

void readEntry(CostModel::Tables &tables, const EntryReader &reader, const json::Value &value) {
  if (Budget *step = tables.stepNamed(reader.entry))
    *step = reader.budget(value);
  else if (std::optional<Builtin> builtin = builtinNamed(reader.entry))
    tables.builtins[unsigned(*builtin)] = {reader.function(reader.field(value, "cpu")),
                                           reader.function(reader.field(value, "memory"))};
  else
    reader.fail("this is neither a built-in nor a machine step");
}

} // namespace

CostModel::CostModel() : CostModel(Semantics::E) {}
CostModel::CostModel(Semantics semantics) : contents(std::make_shared<Tables>(semantics)) {}

Result<> CostModel::read(StringRef text, StringRef file) {
  return attempt([&] {
    json::Value document = parseJson(text, file);
    const json::Object *entries = document.getAsObject();
    if (!entries || entries->empty())
      throw Diagnostic{Blame::Input, "expected an object with costs of built-ins or machine steps",
                       file.str()};
    auto tables = std::make_shared<Tables>(*contents);
    for (const auto *entry : json::sortedElements(*entries))
      readEntry(*tables, {file, entry->first}, entry->second);
    contents = tables;
  });
}

} // namespace fir::plutus
