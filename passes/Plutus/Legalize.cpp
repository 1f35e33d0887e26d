// Refuses what the chain would refuse, with its place, and sets the Plutus Core version.
//
// The chain has no encoding for a BLS12-381 point, so a constant one is computed from its bytes.
//
//   con {bls12_381_G1_element} 0x..  ==>  bls12_381_G1_uncompress #..

#include "Passes.h"
#include "Support/Packing.h"

namespace fir {
namespace {

/// The most tags in a constant's type.
constexpr uint32_t maxConstantTypeSize = 32;

class Legalizer {
public:
  explicit Legalizer(PassContext &pass) : pass(pass), target(pass.target), b(pass.context) {}

  Term *legalize(Term *term) {
    b.loc = term->loc;
    if (auto *builtin = dyn_cast<BuiltinRef>(term))
      require(builtin->builtin());
    else if (auto *constr = dyn_cast<Constr>(term);
             constr && !datatypeOf(b.types.headNormal(constr->type)))
      checkConstr(constr);
    else if (auto *match = dyn_cast<Case>(term); match && !datatypeOf(match->scrutineeType))
      checkCase(match);
    const Constant *value = asConstant(term);
    if (!value)
      return nullptr;
    if (value->type()->size > maxConstantTypeSize)
      refuse("Cardano limits a constant's type to " + Twine(maxConstantTypeSize) + " nodes");
    checkType(value->type());
    return hasPoint(value) ? compute(value) : nullptr;
  }

private:
  [[noreturn]] void refuse(const Twine &message) const { pass.context.fail(b.loc, message); }

  void require(Builtin builtin) {
    const BuiltinInfo &info = infoOf(builtin);
    if (!target.has(builtin))
      refuse("the built-in " + quoted(info.name) + " is not available to Plutus V" +
             Twine(target.ledgerLanguage) + " under protocol " + Twine(target.protocol));
    if (info.protocol > target.protocol && !std::exchange(hasWarned[unsigned(builtin)], true))
      pass.warn(b.loc, "no Cardano protocol has enabled the built-in " + quoted(info.name) +
                           " yet, so the chain will refuse this script");
  }

  void checkConstr(Constr *constr) const {
    if (!target.hasSums())
      refuse("the target has no 'constr'; run -lower-sums");
    if (constr->fields().size() > maxConstrFields)
      refuse("Cardano limits a constructor to " + Twine(maxConstrFields) + " fields");
  }

  void checkCase(Case *match) const {
    // Untyped input does not say what it examines.
    bool isOnSum = !match->scrutineeType || match->isOnSum();
    if (isOnSum ? !target.hasSums() : !target.hasCaseOnConstants())
      refuse(Twine("the target has no such 'case'; run ") +
             (isOnSum ? "-lower-sums" : "-lower-case"));
  }

  void checkType(Type type) const {
    if ((type->is(BuiltinType::Array) || type->is(BuiltinType::Value)) && target.protocol < 11)
      refuse("constants of type " + quoted(nameOf(type->builtin)) + " need protocol 11");
    for (Type part : type->parts)
      checkType(part);
  }

  static bool hasPoint(const Constant *value) {
    BuiltinType form = value->form();
    if (form == BuiltinType::Pair)
      return hasPoint(value->first()) || hasPoint(value->second());
    if (form == BuiltinType::List || form == BuiltinType::Array)
      return llvm::any_of(value->elements(), hasPoint);
    return form == BuiltinType::G1Element || form == BuiltinType::G2Element;
  }

  Term *call(Builtin builtin, ArrayRef<Type> typeArgs, ArrayRef<Term *> args) {
    require(builtin);
    return b.call(builtin,
                  pass.module.isErased ? SmallVector<Type>(typeArgs.size())
                                       : SmallVector<Type>(typeArgs),
                  args);
  }

  Term *compute(const Constant *value) {
    Constants &constants = pass.context.constants;
    BuiltinType form = value->form();
    if (!hasPoint(value))
      return b.literal(value);
    if (form == BuiltinType::Pair)
      refuse("a pair that holds a BLS12-381 point cannot be put in a script");
    if (form == BuiltinType::G1Element || form == BuiltinType::G2Element) {
      pass.count("points uncompressed");
      return call(form == BuiltinType::G1Element ? Builtin::Bls12_381_G1_uncompress
                                                 : Builtin::Bls12_381_G2_uncompress,
                  {}, b.literal(constants.bytes(value->bytes())));
    }
    Type element = value->type()->parts[1];
    Term *list = b.literal(constants.list(element, {}));
    SmallVector<const Constant *> items = value->elements();
    for (const Constant *item : llvm::reverse(items))
      list = call(Builtin::MkCons, element, {compute(item), list});
    return form == BuiltinType::Array ? call(Builtin::ListToArray, element, list) : list;
  }

  PassContext &pass;
  const Target &target;
  Builder b;
  bool hasWarned[numBuiltins] = {};
};

bool legalize(PassContext &pass) {
  Legalizer legalizer(pass);
  pass.module.allowsSums = pass.target.hasSums();
  return rewrite(pass.context, pass.module.body,
                 [&](Term *term) { return legalizer.legalize(term); });
}

} // namespace

PassInfo legalizePass() {
  return {.name = "legalize",
          .summary = "Refuse built-ins and constants that the target lacks",
          .run = legalize,
          .adds = 0,
          .isRequired = true};
}

} // namespace fir
