#include "fir/Transform/CodeSize.h"

#include "fir/Transform/Forms.h"

#include <bit>

namespace fir {
namespace {

/// Constants heavier than this are judged by their weight alone.
constexpr uint32_t maxMeasuredWeight = 64;
constexpr int byteStringOverhead = 20;

int bytesOfData(const Constant *value) {
  switch (value->form()) {
  case BuiltinType::Data:
    return bytesOfData(value->payload());
  case BuiltinType::Pair:
    return bytesOfData(value->first()) + bytesOfData(value->second());
  case BuiltinType::List: {
    int bytes = 2;
    for (const Constant *item : value->elements())
      bytes += bytesOfData(item);
    return bytes;
  }
  case BuiltinType::ByteString:
    return 1 + int(value->bytes().size());
  default:
    return uint64_t(value->int64().value_or(-1)) < 24 ? 1 : 3 * int(value->weight());
  }
}

int bitsOfValue(const Constant *value) {
  switch (value->form()) {
  case BuiltinType::Unit:
    return 0;
  case BuiltinType::Bool:
    return 1;
  case BuiltinType::Integer:
    if (std::optional<int64_t> small = value->int64())
      return 8 * (1 + int(std::bit_width(uint64_t(*small < 0 ? ~*small : *small))) / 7);
    return 74 * int(value->weight());
  case BuiltinType::Pair:
    return bitsOfValue(value->first()) + bitsOfValue(value->second());
  case BuiltinType::List:
  case BuiltinType::Array: {
    int size = 1;
    for (const Constant *item : value->elements())
      size += 1 + bitsOfValue(item);
    return size;
  }
  case BuiltinType::Data:
    return byteStringOverhead + 8 * bytesOfData(value);
  case BuiltinType::Value:
    return bitsOfValue(value->payload());
  default:
    return byteStringOverhead + 8 * int(value->bytes().size());
  }
}

/// What `-eta` will take off the branches.
int etaSavings(Case *match) {
  int savings = 0;
  for (unsigned index = 0; index < match->branches().size(); ++index) {
    auto *call = isExpanded(match, index) ? dyn_cast<Apply>(branchBody(match, index)) : nullptr;
    if (!call)
      continue;
    SmallVector<Var *, 4> fields = branchFields(match, index);
    for (ArrayRef<Term *> args = call->args();
         !args.empty() && !fields.empty() && asVar(args.back()) == fields.pop_back_val();
         args = args.drop_back())
      savings += bits::let + bits::variable;
  }
  return savings;
}

int ownSize(Term *term, const OccurrenceAnalysis &occurrences) {
  switch (term->kind()) {
  case TermKind::VarRef:
    return bits::variable;
  case TermKind::Literal:
    return bits::of(asConstant(term));
  case TermKind::BuiltinRef:
    return bits::builtin;
  case TermKind::Apply:
    return bits::tag * int(cast<Apply>(term)->args().size());
  case TermKind::Constr:
    return bits::variable + 1 + int(cast<Constr>(term)->fields().size());
  case TermKind::Case:
    return bits::tag + 1 + int(cast<Case>(term)->branches().size()) - etaSavings(cast<Case>(term));
  case TermKind::Let: {
    const Binding &binding = cast<Let>(term)->binding;
    if (!binding.bindsTerm())
      return 0;
    // A copy that is newer than the analysis has no count, and is most often used once.
    Occurrence occurrence = occurrences.of(binding.var);
    return occurrence.count == 1 || !occurrence.binding ? -bits::variable : bits::let;
  }
  case TermKind::LetRec:
    return bits::recursion * int(bindingsOf(term).size());
  case TermKind::TypeArg:
  case TermKind::Wrap:
  case TermKind::Unwrap:
    return 0;
  default:
    return bits::tag;
  }
}

} // namespace

int bits::of(const Constant *constant) {
  if (constant->weight() > maxMeasuredWeight || constant->type()->size > maxMeasuredWeight)
    return 32 * int(std::min<uint32_t>(constant->weight() + maxMeasuredWeight, 1 << 20));
  return tag + 1 + 5 * int(constant->type()->size) + bitsOfValue(constant);
}

int codeSize(Term *term, const OccurrenceAnalysis &occurrences, int cap) {
  int size = 0;
  // Bindings used once count for nothing, so the nodes need a bound of their own.
  int fuel = cap + 16;
  SmallVector<Term *, 16> pending{term};
  while (!pending.empty() && size <= cap) {
    Term *next = pending.pop_back_val();
    size += ownSize(next, occurrences);
    if (size <= cap)
      forEachChild(next, [&](Term *child) { pending.push_back(child); });
    if (--fuel < 0)
      return std::max(size, cap + 1);
  }
  return size;
}

} // namespace fir
