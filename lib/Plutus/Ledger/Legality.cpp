// What the ledger refuses as it decodes a script.

#include "fir/IR/Datatypes.h"
#include "fir/IR/Walk.h"
#include "fir/Plutus/Ledger.h"

#include "llvm/ADT/StringSet.h"

namespace fir::plutus {
namespace {

// These two limits apply from protocol 11 on.
constexpr uint32_t maxConstantTypeSize = 32;
constexpr size_t maxConstrFields = 1024;

/// The protocol that introduced each ledger language, indexed by the language.
constexpr unsigned firstProtocols[] = {0, 5, 7, 9};

bool holdsPoint(const Constant *value) {
  checkStack();
  BuiltinType form = value->form();
  if (form == BuiltinType::Pair)
    return holdsPoint(value->first()) || holdsPoint(value->second());
  if (form == BuiltinType::List || form == BuiltinType::Array)
    return llvm::any_of(value->elements(), holdsPoint);
  return form == BuiltinType::G1Element || form == BuiltinType::G2Element;
}

class ObjectionFinder {
public:
  ObjectionFinder(Types &types, const Target &target) : types(types), target(target) {}

  void inspectVersions(bool allowsSums) {
    unsigned language = target.ledgerLanguage;
    if (language < std::size(firstProtocols) && target.protocol < firstProtocols[language])
      addObjection("Plutus V" + Twine(language) + " needs protocol " +
                   Twine(firstProtocols[language]));
    if (allowsSums && language < 3 && target.protocol < 11)
      addObjection("under protocol " + Twine(target.protocol) +
                   ", only Plutus V3 has Plutus Core 1.1");
  }

  void inspect(Term *term) {
    loc = term->loc;
    if (auto *reference = dyn_cast<BuiltinRef>(term))
      return inspect(reference->builtin());
    if (auto *constr = dyn_cast<Constr>(term); constr && target.protocol >= 11 &&
                                               constr->fields().size() > maxConstrFields &&
                                               !datatypeOf(types.headNormal(constr->type)))
      addObjection("Cardano limits a constructor to " + Twine(maxConstrFields) + " fields");
    const Constant *value = asConstant(term);
    if (!value)
      return;
    if (target.protocol >= 11 && value->type()->size > maxConstantTypeSize)
      addObjection("Cardano limits a constant's type to " + Twine(maxConstantTypeSize) + " nodes");
    inspect(value->type());
    if (holdsPoint(value))
      addObjection("a script cannot hold a BLS12-381 point; it must uncompress the point's bytes");
  }

  std::vector<Objection> found;

private:
  void addObjection(const Twine &reason, bool isTemporary = false) {
    if (reasons.insert(reason.str()).second)
      found.push_back({loc, reason.str(), isTemporary});
  }

  void inspect(Builtin builtin) {
    const BuiltinInfo &info = infoOf(builtin);
    if (!target.has(builtin))
      addObjection("the built-in " + quoted(info.name) + " is not available to Plutus V" +
                   Twine(target.ledgerLanguage) + " under protocol " + Twine(target.protocol));
    else if (info.protocol > Target::newestProtocol)
      addObjection("no Cardano protocol has enabled the built-in " + quoted(info.name) + " yet",
                   /*isTemporary=*/true);
  }

  void inspect(Type type) {
    checkStack();
    if ((type->is(BuiltinType::Array) || type->is(BuiltinType::Value)) && target.protocol < 11)
      addObjection("constants of type " + quoted(nameOf(type->builtin)) + " need protocol 11");
    for (Type part : type->parts)
      inspect(part);
  }

  Types &types;
  const Target &target;
  Loc loc;
  llvm::StringSet<> reasons;
};

} // namespace

std::vector<Objection> findObjections(const Module &module, const Target &target) {
  ObjectionFinder finder(module.context->types, target);
  finder.inspectVersions(module.allowsSums);
  walk(module.body, [&](Term *node) { finder.inspect(node); });
  return std::move(finder.found);
}

} // namespace fir::plutus
