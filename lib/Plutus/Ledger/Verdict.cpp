// Whether the ledger accepts a script's run.

#include "fir/Plutus/Ledger.h"

namespace fir::plutus {
namespace {

Verdict rejected(const Twine &reason, Loc loc = {}) {
  return {Verdict::Rejected, reason.str(), loc};
}

bool isData(Term *term) {
  return asConstant(term) && asConstant(term)->form() == BuiltinType::Data;
}

/// The ledger passes a V3 script only its context. V1 and V2 get a redeemer and a context, and
/// before those a datum if the script guards spending.
bool isLedgerArgumentCount(unsigned language, size_t count) {
  return language >= 3 ? count == 1 : count == 2 || count == 3;
}

Verdict judgeResult(unsigned language, StringRef result) {
  if (result == "(con unit ())")
    return {};
  if (language >= 3)
    return rejected("a Plutus V3 script must return the unit constant, and this returns " +
                    quoted(result));
  StringRef surprise = result == "(con bool False)"  ? "False"
                       : result.starts_with("(lam ") ? "a function"
                                                     : "";
  if (surprise.empty())
    return {};
  return {Verdict::Accepted, ("it returns " + surprise + ", but Plutus V" + Twine(language) +
                              " takes any result; only a failure rejects")
                                 .str()};
}

} // namespace

bool Ledger::passes(ArrayRef<Term *> args) const {
  return isLedgerArgumentCount(language, args.size()) && llvm::all_of(args, isData);
}

Verdict Ledger::admit(const Module &module, const Script *script, ArrayRef<Term *> args) const {
  Result<std::vector<Objection>> objections =
      attempt([&] { return findObjections(module, target()); });
  if (!objections)
    return {Verdict::Undecided, objections.error().message};
  if (!objections->empty())
    return rejected(objections->front().reason, objections->front().loc);
  if (script) {
    if (Result<> end = script->checkEnd(language, ""); !end)
      return rejected(end.error().message);
    if (size_t size = script->cbor().size(); size > maxSize)
      return rejected("it has " + Twine(size) + " bytes, and a whole transaction may have " +
                      Twine(maxSize));
  }
  if (const auto *other = llvm::find_if_not(args, isData); other != args.end())
    return rejected("argument " + Twine(other - args.begin() + 1) +
                    " is not Data, and the ledger passes nothing else");
  if (!isLedgerArgumentCount(language, args.size()))
    return rejected(
        "a Plutus V" + Twine(language) + " script gets " +
        (language >= 3 ? "one argument" : "two or three arguments") + ", not " +
        Twine(args.size()) +
        (args.size() > (language >= 3 ? 1 : 3) ? "; parameters must be applied first" : ""));
  return {};
}

Verdict Ledger::judge(const Execution &run, Budget declared) const {
  if (run.spent.exceeds(maxUnits)) {
    bool isCpu = run.spent.cpu > maxUnits.cpu;
    return rejected("it needs more " + Twine(isCpu ? "CPU" : "memory") + " than the " +
                        Twine(isCpu ? maxUnits.cpu : maxUnits.memory) +
                        " units that a whole transaction may use",
                    run.loc);
  }
  if (run.spent.exceeds(declared))
    return rejected(Twine("the budget of ") + (run.spent.cpu > declared.cpu ? "CPU" : "memory") +
                        " ran out",
                    run.loc);
  if (run.status == Outcome::Failed)
    return rejected(run.text, run.loc);
  if (run.status != Outcome::Returned)
    return {Verdict::Undecided, run.text, run.loc};
  return judgeResult(language, run.text);
}

} // namespace fir::plutus
