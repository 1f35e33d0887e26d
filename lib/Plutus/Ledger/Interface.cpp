#include "Plutus/Ledger/Interface.h"

#include "fir/IR/Datatypes.h"
#include "fir/Syntax/Syntax.h"

namespace fir::plutus {
namespace {

/// Whether the type says what kind of value the machine sees. Abstract types and fixpoints do not.
bool isKnown(Type type) {
  Type head = TypeSpine(type).head;
  return head->tag != TypeTag::Fix && (head->tag != TypeTag::Free || datatypeOf(type));
}

/// The built-in `bool`, or a front end's own: any type with two constructors and no fields.
bool isBoolean(Type type) {
  if (type->tag != TypeTag::Sum && !datatypeOf(type))
    return type->is(BuiltinType::Bool);
  return numAlternatives(type) == 2 && fieldTypesOf(type, 0).empty() &&
         fieldTypesOf(type, 1).empty();
}

std::string counted(size_t count, StringRef noun) {
  return (Twine(count) + " " + noun + (count == 1 ? "" : "s")).str();
}

class InterfaceChecker {
public:
  InterfaceChecker(const Module &module, unsigned language)
      : context(*module.context), language(language), main(module.body),
        result(context.types.headNormal(module.type)) {
    while (isa<Let, LetRec>(main))
      main = bodyOf(main);
    for (; result->tag == TypeTag::Arrow; result = context.types.headNormal(result->parts[1]))
      args.push_back(context.types.headNormal(result->parts[0]));
  }

  Interface check() {
    size_t fewest = language >= 3 ? 1 : 2;
    if (args.size() < fewest) {
      if (isKnown(result))
        warn(
            "can never succeed: the ledger passes it " +
            Twine(language >= 3 ? "one argument" : "two or three arguments") + ", and it takes " +
            Twine(args.size()) +
            (result->tag == TypeTag::Forall ? " before a type abstraction, which is a delay" : ""));
      return interface;
    }
    interface.takesDatum =
        language < 3 && args.size() >= 3 && args.end()[-3]->is(BuiltinType::Data);
    size_t numPassed = fewest + interface.takesDatum;
    interface.parameters.assign(args.begin(), args.end() - numPassed);
    checkArguments(numPassed);
    checkResult();
    checkParameters(numPassed);
    return interface;
  }

private:
  std::string describe(Type type) const { return quoted(toString(context, type)); }

  void warn(const Twine &message) {
    Diagnostic &warning = interface.warnings.emplace_back(
        context.diagnose(main->loc, "this Plutus V" + Twine(language) + " script " + message));
    warning.isWarning = true;
  }

  void checkArguments(size_t numPassed) {
    for (size_t index = args.size() - numPassed; index < args.size(); ++index)
      if (isKnown(args[index]) && !args[index]->is(BuiltinType::Data))
        return warn("takes " + describe(args[index]) + " as argument " + Twine(index + 1) +
                    ", where the ledger passes Data, so it always fails if it uses that argument");
  }

  void checkResult() {
    if (language >= 3 && isKnown(result) && !result->is(BuiltinType::Unit))
      warn("can never succeed: it returns " + describe(result) +
           ", and the ledger accepts only the built-in unit");
    if (language < 3 && isBoolean(result))
      warn("returns " + describe(result) +
           ", but the ledger accepts any result, so 'false' accepts too; only 'error' rejects");
  }

  void checkParameters(size_t numPassed) {
    size_t count = interface.parameters.size();
    if (count > 0)
      warn("is still a function after the ledger's " + counted(numPassed, "argument") +
           ", so as it stands it " +
           (language >= 3 ? "can never succeed" : "may be accepted without running its checks") +
           "\n  That is as it should be if it has " + counted(count, "leading parameter") +
           " still to be applied, as with -apply.");
  }

  Context &context;
  unsigned language;
  Term *main;
  Type result;
  SmallVector<Type> args;
  Interface interface;
};

} // namespace

Interface interfaceOf(const Module &module, unsigned ledgerLanguage) {
  return module.isErased ? Interface() : InterfaceChecker(module, ledgerLanguage).check();
}

} // namespace fir::plutus
