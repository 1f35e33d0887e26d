#include "Pass/Prerequisites.h"

namespace fir {
namespace {

struct Remedy {
  Features feature;
  const char *description;
  const char *pass;
};

constexpr Remedy remedies[] = {
    {Feature::MixedGroups, "a 'let rec' that mixes sorts of bindings or binds a type",
     "homogenize"},
    {Feature::UnthunkedRecursion, "a recursive binding that is not a strict lambda", "thunk-rec"},
    {Feature::LazyBindings, "lazy bindings", "lower-lazy"},
    {Feature::RecursiveData, "recursive datatypes", "lower-rec-data"},
    {Feature::Data, "datatypes", "lower-data"},
    {Feature::RecursiveTerms, "recursive terms", "lower-rec-terms"},
    {Feature::Lets, "lets", "lower-lets"},
    {Feature::Types, "types", "erase"},
};

} // namespace

void requireAbsent(const Pipeline::Step &step, Features features) {
  Features present = features & step.refuses();
  std::string name = "-" + step.pass->name;
  if (present & Feature::Erased)
    fail(Blame::Usage, name + " needs types, so it must come before -erase");
  for (const Remedy &remedy : remedies)
    if (present & remedy.feature)
      fail(Blame::Usage, name + " cannot take a program with " + remedy.description + "; run -" +
                             remedy.pass + " before it");
}

} // namespace fir
