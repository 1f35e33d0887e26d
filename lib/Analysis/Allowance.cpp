#include "fir/Analysis/Allowance.h"

#include "fir/IR/Walk.h"

namespace fir {
namespace {

/// Added to the ceiling, so that a small program has room to grow too.
constexpr size_t freeBits = 8000;
constexpr size_t tagBits = 4;
constexpr size_t operandBits = 16;
constexpr size_t wordBits = 64;
/// Types take no room in a script. Large ones are still counted, or they could double in every round.
constexpr uint32_t maxFreeTypeSize = 200;

size_t bitsOf(Binding &binding) {
  size_t bits = 1;
  if (binding.sort == Binding::Data)
    for (const Constructor &constructor : binding.datatype->constructors)
      bits += 2 * operandBits * (2 + constructor.fields.size());
  return bits;
}

/// A variable is counted with the node that holds it, so naming a result adds next to nothing.
size_t bitsOfNode(Term *term) {
  switch (term->kind()) {
  case TermKind::VarRef:
    return 0;
  case TermKind::Literal:
    return operandBits + wordBits * (asConstant(term)->weight() - 1);
  case TermKind::TypeArg:
    return cast<TypeArg>(term)->type
               ? std::min(cast<TypeArg>(term)->type->size / maxFreeTypeSize, uint32_t(UINT16_MAX))
               : 0;
  case TermKind::Apply:
    return operandBits * cast<Apply>(term)->operands().size();
  case TermKind::Constr:
    return operandBits * (1 + cast<Constr>(term)->fields().size());
  case TermKind::Case:
    return operandBits * cast<Case>(term)->operands().size();
  case TermKind::Let:
  case TermKind::LetRec: {
    size_t bits = 0;
    for (Binding &binding : bindingsOf(term))
      bits += bitsOf(binding);
    return bits;
  }
  default:
    return tagBits;
  }
}

size_t bitsOf(Term *root) {
  size_t bits = 0;
  walk(root, [&](Term *term) { bits += bitsOfNode(term); });
  return bits;
}

} // namespace

Allowance::Allowance(Module &module)
    : room(module.sizeCeiling - std::min(module.sizeCeiling, bitsOf(module.body))) {}

size_t Allowance::ceilingFor(const Module &input) { return 2 * bitsOf(input.body) + freeBits; }

bool Allowance::spend(ArrayRef<Term *> terms, size_t copies) {
  size_t bits = 0;
  for (Term *term : terms)
    bits += copies * bitsOf(term);
  if (bits > room)
    return false;
  room -= bits;
  return true;
}

} // namespace fir
