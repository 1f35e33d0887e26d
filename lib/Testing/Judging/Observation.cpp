#include "Testing/Judging/Observation.h"

#include "Eval/Agreement.h"

namespace fir {
namespace {

/// Takes the bracketed value off the front of `text`.
StringRef takeValue(StringRef &text) {
  size_t length = lengthOfTerm(text);
  return std::exchange(text, text.drop_front(length)).take_front(length);
}

bool takesForce(StringRef value) {
  if (value.starts_with("(delay"))
    return true;
  unsigned numForces = 0;
  while (value.consume_front("(force "))
    ++numForces;
  return value.consume_front("(builtin ") &&
         numForces < infoOf(*builtinNamed(value.split(')').first)).typeArity;
}

} // namespace

Observation Observation::of(StringRef value) {
  if (!value.consume_front("(constr "))
    return {value.starts_with("(con ") ? Constant : takesForce(value) ? TakesForce : TakesArgument};
  Observation seen{Constr};
  value.consumeInteger(10, seen.tag);
  while (value.consume_front(" "))
    seen.fields.push_back(takeValue(value));
  return seen;
}

} // namespace fir
