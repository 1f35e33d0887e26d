// The hashes and signature checks, from libsodium, Nettle and libsecp256k1.

#include "Plutus/Crypto/Cryptography.h"

#include "fir/Plutus/Plutus.h"

#include <nettle/ripemd160.h>
#include <nettle/sha3.h>
#include <secp256k1_schnorrsig.h>
#include <sodium.h>

namespace fir::plutus {
namespace {

uint8_t *raw(std::string &bytes) { return reinterpret_cast<uint8_t *>(bytes.data()); }

std::string ripemd(StringRef message) {
  ripemd160_ctx state;
  ripemd160_init(&state);
  ripemd160_update(&state, message.size(), message.bytes_begin());
  std::string digest(RIPEMD160_DIGEST_SIZE, '\0');
  ripemd160_digest(&state, digest.size(), raw(digest));
  return digest;
}

/// SHA3-256 or Keccak-256, which differ only in the first byte of their padding. Nettle lacks
/// Keccak, so both are built here from its permutation.
std::string sponge(StringRef message, char firstPadding) {
  constexpr size_t rate = SHA3_256_BLOCK_SIZE;
  std::string padded = message.str() + firstPadding;
  padded.resize(llvm::alignTo(padded.size(), rate));
  padded.back() = char(padded.back() | 0x80);
  sha3_state state{};
  for (size_t at = 0; at < padded.size(); ++at) {
    state.a[at % rate / 8] ^= uint64_t(uint8_t(padded[at])) << 8 * (at % 8);
    if ((at + 1) % rate == 0)
      sha3_permute(&state);
  }
  std::string digest;
  for (size_t at = 0; at < SHA3_256_DIGEST_SIZE; ++at)
    digest += char(state.a[at / 8] >> 8 * (at % 8));
  return digest;
}

// Each check gives nothing if an input is malformed, which fails the script.

std::optional<bool> verifyEd25519(StringRef key, StringRef message, StringRef signature) {
  if (key.size() != crypto_sign_ed25519_PUBLICKEYBYTES ||
      signature.size() != crypto_sign_ed25519_BYTES)
    return std::nullopt;
  return crypto_sign_ed25519_verify_detached(signature.bytes_begin(), message.bytes_begin(),
                                             message.size(), key.bytes_begin()) == 0;
}

std::optional<bool> verifyEcdsa(StringRef key, StringRef hash, StringRef signature) {
  const secp256k1_context *curve = secp256k1_context_static;
  secp256k1_pubkey point;
  secp256k1_ecdsa_signature parsed;
  if (key.size() != 33 || hash.size() != 32 || signature.size() != 64 ||
      !secp256k1_ec_pubkey_parse(curve, &point, key.bytes_begin(), key.size()) ||
      !secp256k1_ecdsa_signature_parse_compact(curve, &parsed, signature.bytes_begin()))
    return std::nullopt;
  return secp256k1_ecdsa_verify(curve, &parsed, hash.bytes_begin(), &point) == 1;
}

std::optional<bool> verifySchnorr(StringRef key, StringRef message, StringRef signature) {
  const secp256k1_context *curve = secp256k1_context_static;
  secp256k1_xonly_pubkey point;
  if (key.size() != 32 || signature.size() != 64 ||
      !secp256k1_xonly_pubkey_parse(curve, &point, key.bytes_begin()))
    return std::nullopt;
  return secp256k1_schnorrsig_verify(curve, signature.bytes_begin(), message.bytes_begin(),
                                     message.size(), &point) == 1;
}

const Constant *evaluate(Constants &constants, Builtin builtin, ArrayRef<const Constant *> args) {
  auto first = [&] { return args[0]->bytes(); };
  auto verdict = [&](auto verify) {
    std::optional<bool> isValid = verify(first(), args[1]->bytes(), args[2]->bytes());
    return isValid ? constants.boolean(*isValid) : nullptr;
  };
  switch (builtin) {
  case Builtin::Sha2_256:
    return constants.bytes(sha2(first()));
  case Builtin::Sha3_256:
    return constants.bytes(sponge(first(), 0x06));
  case Builtin::Keccak_256:
    return constants.bytes(sponge(first(), 0x01));
  case Builtin::Blake2b_224:
    return constants.bytes(blake2b(first(), 28));
  case Builtin::Blake2b_256:
    return constants.bytes(blake2b(first(), 32));
  case Builtin::Ripemd_160:
    return constants.bytes(ripemd(first()));
  case Builtin::VerifyEd25519Signature:
    return verdict(verifyEd25519);
  case Builtin::VerifyEcdsaSecp256k1Signature:
    return verdict(verifyEcdsa);
  case Builtin::VerifySchnorrSecp256k1Signature:
    return verdict(verifySchnorr);
  default:
    return evaluateBls(constants, builtin, args);
  }
}

} // namespace

std::string sha2(StringRef message) {
  std::string digest(crypto_hash_sha256_BYTES, '\0');
  crypto_hash_sha256(raw(digest), message.bytes_begin(), message.size());
  return digest;
}

std::string blake2b(StringRef message, size_t digestBytes) {
  std::string digest(digestBytes, '\0');
  crypto_generichash_blake2b(raw(digest), digest.size(), message.bytes_begin(), message.size(),
                             nullptr, 0);
  return digest;
}

void installCryptography(Context &context) { context.cryptography = evaluate; }

} // namespace fir::plutus
