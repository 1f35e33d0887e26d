// Chooses operands for which a built-in really has the result that a model gives it.

#include "Equiv/Solver/Model.h"

#include "llvm/ADT/StringExtras.h"

#include <sodium.h>

namespace fir::equiv {
namespace {

/// Makes a valid Ed25519 signature. The key is ours to choose, so it comes from a seed of zeros.
void sign(Exprs &exprs, MutableArrayRef<const Expr *> operands) {
  std::array<uint8_t, crypto_sign_ed25519_SEEDBYTES> seed{};
  std::array<uint8_t, crypto_sign_ed25519_PUBLICKEYBYTES> publicKey{};
  std::array<uint8_t, crypto_sign_ed25519_SECRETKEYBYTES> secretKey{};
  crypto_sign_ed25519_seed_keypair(publicKey.data(), secretKey.data(), seed.data());
  const Expr *key = exprs.bytes(llvm::toStringRef(publicKey));
  // The message may contain the key, so it is signed only in a later round, once the key is fixed.
  if (std::exchange(operands[0], key) != key) {
    operands[1] = operands[2] = nullptr;
    return;
  }
  StringRef message = operands[1]->value->bytes();
  std::array<uint8_t, crypto_sign_ed25519_BYTES> signature{};
  crypto_sign_ed25519_detached(signature.data(), nullptr, message.bytes_begin(), message.size(),
                               secretKey.data());
  operands[2] = exprs.bytes(llvm::toStringRef(signature));
}

} // namespace

/// Builds a constant for `whole`, a `value`, with the amounts that the model gives its lookups.
const Expr *Model::valueWithAmounts(const Expr *whole) {
  const Expr *value = simplestValue(exprs, whole->type);
  for (const Expr *part : query.parts)
    if (part->isCallOf(Builtin::LookupCoin) && part->args[2] == whole)
      value = exprs.call(Builtin::InsertCoin,
                         {valueOf(part->args[0]), valueOf(part->args[1]), valueOf(part), value});
  return value;
}

void Model::invertCall(const Expr *call, MutableArrayRef<const Expr *> operands) {
  if (!llvm::all_of(operands, [](const Expr *operand) { return operand->value; }))
    return;
  auto change = [&](size_t index, const Expr *operand) {
    if (operand->value && !call->args[index]->value)
      operands[index] = operand;
  };
  using enum Builtin;
  if (call->builtin() == UnValueData) {
    const Expr *value = valueWithAmounts(exprs.call(UnValueData, call->args));
    return change(0, exprs.call(ValueData, value));
  }
  if (call->op != Op::Call)
    return;
  const Expr *wanted = valueOf(call);
  switch (call->builtin()) {
  case VerifyEd25519Signature:
    if (wanted->value->truth() && !call->args[0]->value)
      sign(exprs, operands);
    break;
  case LookupCoin:
    change(2, valueWithAmounts(call->args[2]));
    break;
  case ByteStringToInteger:
    for (const Expr *width : {exprs.integer(0), exprs.call(LengthOfByteString, operands[1])})
      change(1, exprs.call(IntegerToByteString, {operands[0], width, wanted}));
    break;
  case IntegerToByteString:
    change(2, exprs.call(ByteStringToInteger, {operands[0], wanted}));
    break;
  case ComplementByteString:
    change(0, exprs.call(ComplementByteString, wanted));
    break;
  default:
    // A sample may have shown an operand with this result, such as the preimage of a hash.
    if (const Expr *operand = exprs.knownOperand(call->builtin(), wanted))
      change(0, operand);
    break;
  }
}

} // namespace fir::equiv
