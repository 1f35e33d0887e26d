// Refuses what the chain would refuse, with its place, and sets the Plutus Core version.
//
// The chain has no encoding for a BLS12-381 point, so a constant one is computed from its bytes.
//
//   con {bls12_381_G1_element} 0x..  ==>  bls12_381_G1_uncompress #..
//
// With `unused`, it does only this, which must come before the lets are lowered:
//
//   let x = u in t  ==>  t      if x is dead, and u holds a built-in that the chain would refuse
//
// Plinth binds every built-in at the start of a program, even those that no protocol has.

#include "fir/Analysis/Liveness.h"
#include "fir/Plutus/Ledger.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

bool isRefusedBuiltin(Term *term, const Target &target) {
  auto *reference = dyn_cast<BuiltinRef>(term);
  return reference && (!target.has(reference->builtin()) ||
                       infoOf(reference->builtin()).protocol > Target::newestProtocol);
}

class UnusedRemover : public Rewriter {
public:
  using Rewriter::Rewriter;

  static bool isApplicable(const PassContext &pass) {
    return anyNode(pass.module.body,
                   [&](Term *term) { return isRefusedBuiltin(term, pass.target); });
  }

  void run() {
    sweep(pass.module.body);
    // The members that stay in a group were swept before the others went, and their dead code may name those.
    isSecondSweep = hasShrunkGroup;
    if (isSecondSweep)
      sweep(pass.module.body);
  }

private:
  /// Returns whether what is left of the term holds such a built-in, or needs a removed binding.
  bool sweep(Term *&term) {
    bool isTainted = false;
    Term **slot = &term;
    while (isa<Let, LetRec>(*slot)) {
      MutableArrayRef<Binding> bindings = bindingsOf(*slot);
      // A group now loses its dead members first, so that no third sweep is needed.
      MutableArrayRef<Binding> kept =
          isSecondSweep && isa<LetRec>(*slot) ? removeDead(bindings) : bindings;
      bool isGroupTainted = false;
      for (Binding &binding : kept)
        isGroupTainted |= binding.bindsTerm() && sweep(binding.value);
      if (isGroupTainted)
        kept = removeDead(kept);
      if (kept.empty()) {
        *slot = bodyOf(*slot);
        continue;
      }
      if (kept.size() < bindings.size()) {
        *slot = Builder(pass.context, (*slot)->loc).letRec(kept, bodyOf(*slot));
        hasShrunkGroup = true;
      }
      isTainted |= isGroupTainted;
      slot = &bodyOf(*slot);
    }
    forEachChild(*slot, [&](Term *&child) { isTainted |= sweep(child); });
    joinSpine(pass.context, *slot);
    return isTainted || isRefusedBuiltin(*slot, pass.target) ||
           (asVar(*slot) && isRemoved[asVar(*slot)]);
  }

  /// Moves the bindings that stay to the front, and returns them.
  MutableArrayRef<Binding> removeDead(MutableArrayRef<Binding> bindings) {
    auto remove = [&](Binding &binding) {
      if (!binding.bindsTerm() || liveness.isLive(binding))
        return false;
      pass.count("unused bindings removed");
      return isRemoved[binding.var] = true;
    };
    return {bindings.begin(), llvm::remove_if(bindings, remove)};
  }

  Liveness liveness{pass.module, pass.get<EffectAnalysis>()};
  VarMap<bool> isRemoved{pass.context};
  bool hasShrunkGroup = false;
  bool isSecondSweep = false;
};

void reportObjections(PassContext &pass) {
  for (const plutus::Objection &objection : plutus::findObjections(pass.module, pass.target)) {
    if (!objection.isTemporary)
      pass.context.fail(objection.loc, objection.reason);
    pass.warn(objection.loc, objection.reason + ", so the chain will refuse this script");
  }
  if (pass.target.protocol >= Target::newestProtocol)
    return;
  // A script outlives the protocol that it was compiled for.
  Target newest = pass.target;
  newest.protocol = Target::newestProtocol;
  for (const plutus::Objection &objection : plutus::findObjections(pass.module, newest))
    pass.warn(objection.loc,
              "protocol " + Twine(newest.protocol) + " refuses this script: " + objection.reason);
}

class Legalizer : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    pass.module.allowsSums = target.hasSums();
    rewriteProgram([&](Term *term) { return legalize(term); });
    reportObjections(pass);
  }

private:
  Term *legalize(Term *term) {
    if (auto *constr = dyn_cast<Constr>(term);
        constr && !target.hasSums() && !datatypeOf(b.types.headNormal(constr->type)))
      refuse(Twine("the target has no 'constr'") + remedy(constr->type, "-lower-sums"));
    if (auto *match = dyn_cast<Case>(term); match && !datatypeOf(match->scrutineeType))
      checkCase(match);
    return asConstant(term) ? compute(asConstant(term)) : nullptr;
  }

  [[noreturn]] void refuse(const Twine &message) const { pass.context.fail(b.loc, message); }

  static std::string remedy(Type shape, StringRef pass) {
    return shape ? ("; run " + pass).str()
                 : ", and this one cannot be lowered: not all that it meets is known to be of one "
                   "shape";
  }

  void checkCase(Case *match) const {
    bool isOnConstant = match->isOnConstant();
    if (isOnConstant ? !target.hasCaseOnConstants() : !target.hasSums())
      refuse("the target has no such 'case'" +
             remedy(match->scrutineeType, isOnConstant ? "-lower-case" : "-lower-sums"));
  }

  Term *call(Builtin builtin, ArrayRef<Type> typeArgs, ArrayRef<Term *> args) {
    return b.call(builtin,
                  pass.module.isErased ? SmallVector<Type>(typeArgs.size())
                                       : SmallVector<Type>(typeArgs),
                  args);
  }

  /// Null if the constant holds no point, and so can stay.
  Term *compute(const Constant *value) {
    checkStack();
    BuiltinType form = value->form();
    if (form == BuiltinType::Pair && (compute(value->first()) || compute(value->second())))
      refuse("a pair that holds a BLS12-381 point cannot be put in a script");
    if (form == BuiltinType::List || form == BuiltinType::Array)
      return computeSequence(value);
    if (form != BuiltinType::G1Element && form != BuiltinType::G2Element)
      return nullptr;
    pass.count("points uncompressed");
    return call(form == BuiltinType::G1Element ? Builtin::Bls12_381_G1_uncompress
                                               : Builtin::Bls12_381_G2_uncompress,
                {}, b.literal(pass.context.constants.bytes(value->bytes())));
  }

  Term *computeSequence(const Constant *value) {
    SmallVector<const Constant *> items = value->elements();
    SmallVector<Term *> terms;
    for (const Constant *item : items)
      terms.push_back(compute(item));
    if (llvm::all_of(terms, [](Term *term) { return term == nullptr; }))
      return nullptr;
    Type element = value->type()->parts[1];
    Term *list = b.literal(pass.context.constants.list(element, {}));
    for (size_t index = items.size(); index-- > 0;)
      list = call(Builtin::MkCons, element,
                  {terms[index] ? terms[index] : b.literal(items[index]), list});
    return value->form() == BuiltinType::Array ? call(Builtin::ListToArray, element, list) : list;
  }

  const Target &target = pass.target;
};

bool legalize(PassContext &pass) {
  return pass.options.flag("unused") ? runRewriter<UnusedRemover>(pass)
                                     : runRewriter<Legalizer>(pass);
}

} // namespace

PassInfo legalizePass() {
  return {
      .name = "legalize",
      .summary = "Refuse built-ins and constants that the target lacks",
      .run = legalize,
      .options = {OptionInfo::flag("unused", "Only remove the dead bindings of such built-ins")},
      .adds = 0,
      .isRequired = true};
}

} // namespace fir
