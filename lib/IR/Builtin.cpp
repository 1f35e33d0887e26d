#include "fir/IR/Builder.h"

#include <string_view>

namespace fir {
namespace {

constexpr uint8_t countTypeParams(std::string_view signature) {
  if (!signature.starts_with("all "))
    return 0;
  return std::ranges::count(signature.substr(0, signature.find('.')), ' ');
}

constexpr BuiltinInfo table[] = {
#define FIR_BUILTIN(Id, name, type, behaviour, capped, protocol, ...)                              \
  {name,                                                                                           \
   type,                                                                                           \
   BuiltinInfo::behaviour,                                                                         \
   capped,                                                                                         \
   protocol,                                                                                       \
   countTypeParams(type),                                                                          \
   uint8_t(std::ranges::count(std::string_view(type), '>'))},
#include "fir/IR/Builtins.def"
};

/// Reads the table's notation for types, such as `all a b. pair a b -> a`.
class SignatureReader {
public:
  SignatureReader(Context &context, StringRef signature) : b(context), rest(signature) {}

  Type signature() {
    if (rest.consume_front("all"))
      while (!rest.consume_front("."))
        params.push_back(b.newTyVar(word()));
    return b.types.forall(params, arrow());
  }

private:
  Type arrow() {
    Type from = application();
    return rest.consume_front(" ->") ? b.types.arrow(from, arrow()) : from;
  }

  Type application() {
    Type type = atom();
    while (!type->kind->isStar())
      type = b.types.apply(type, atom());
    return type;
  }

  Type atom() {
    if (rest.consume_front(" (")) {
      Type inner = application();
      rest.consume_front(")");
      return inner;
    }
    StringRef name = word();
    if (std::optional<BuiltinType> builtin = builtinTypeNamed(name))
      return b.types.builtin(*builtin);
    return params[name.front() - 'a']->type;
  }

  StringRef word() {
    rest = rest.ltrim();
    StringRef text = rest.take_front(rest.find_first_of(" .)"));
    rest = rest.drop_front(text.size());
    return text;
  }

  Builder b;
  StringRef rest;
  SmallVector<TyVar *> params;
};

} // namespace

const BuiltinInfo &infoOf(Builtin builtin) { return table[unsigned(builtin)]; }

std::optional<Builtin> builtinNamed(StringRef name) {
  for (unsigned tag = 0; tag < numBuiltins; ++tag)
    if (table[tag].name == name)
      return Builtin(tag);
  return std::nullopt;
}

Type Context::readSignature(Builtin builtin) {
  return SignatureReader(*this, infoOf(builtin).signature).signature();
}

} // namespace fir
