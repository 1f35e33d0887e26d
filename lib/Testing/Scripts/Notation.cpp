#include "Testing/Scripts/Notation.h"

#include "fir/Support/Stack.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

class NotationReader {
public:
  NotationReader(Builder &b, StringRef text, SmallVectorImpl<Var *> &scope,
                 function_ref<Term *(StringRef)> fillHole)
      : b(b), rest(text), scope(scope), fillHole(fillHole) {}

  Term *whole() {
    Term *result = term();
    if (!peek().empty())
      refuse("the end");
    return result;
  }

private:
  [[noreturn]] void refuse(const Twine &expected) const {
    fail(Blame::Pass, "a script idiom needs " + expected + " at " + quoted(rest));
  }

  /// A word, a number, or one other character. It is empty at the end.
  StringRef peek() {
    rest = rest.ltrim();
    StringRef word =
        rest.take_while([](char c) { return llvm::isAlnum(c) || c == '_' || c == '-'; });
    return word.empty() ? rest.take_front() : word;
  }

  StringRef take() {
    StringRef token = peek();
    rest = rest.drop_front(token.size());
    return token;
  }

  bool accept(StringRef token) { return peek() == token && !take().empty(); }

  void expect(StringRef token) {
    if (!accept(token))
      refuse(quoted(token));
  }

  /// `\name. body`, with the body that `read` gives.
  Term *lambda(StringRef name, function_ref<Term *()> read) {
    scope.push_back(b.newVar(name, nullptr));
    Term *body = read();
    return b.lam(scope.pop_back_val(), body);
  }

  Term *parametersAndBody() {
    return accept(".") ? term() : lambda(take(), [&] { return parametersAndBody(); });
  }

  Term *term() {
    checkStack();
    if (accept("\\"))
      return parametersAndBody();
    if (accept("delay"))
      return b.delay(term());
    if (accept("let")) {
      StringRef name = take();
      expect("=");
      Term *value = term();
      expect("in");
      return b.apply(lambda(name, [&] { return term(); }), value);
    }
    Term *callee = atom();
    SmallVector<Term *> args;
    while (!llvm::is_contained({"", ")", "]", ",", "in"}, peek()))
      args.push_back(accept("!") ? b.typeArg(nullptr) : atom());
    return b.apply(callee, args);
  }

  SmallVector<Term *> list() {
    expect("[");
    SmallVector<Term *> items;
    while (!accept("]")) {
      if (!items.empty())
        expect(",");
      items.push_back(term());
    }
    return items;
  }

  Term *atom() {
    if (accept("(")) {
      Term *inner = peek() == ")" ? b.unit() : term();
      expect(")");
      return inner;
    }
    if (accept("case")) {
      Term *scrutinee = atom();
      return b.caseOf(nullptr, scrutinee, nullptr, list());
    }
    if (accept("constr")) {
      uint64_t tag = 0;
      if (take().getAsInteger(10, tag))
        refuse("a tag");
      return b.constr(nullptr, tag, list());
    }
    if (accept("?"))
      return fillHole(take());
    if (accept("@"))
      return b.builtin(builtin(take()));
    if (accept("#"))
      return b.literal(b.context.constants.bytes(llvm::fromHex(take())));
    if (accept("\"")) {
      auto [contents, after] = rest.split('"');
      rest = after;
      return b.string(contents);
    }
    return named(take());
  }

  Term *named(StringRef word) {
    if (int64_t number = 0; !word.getAsInteger(10, number))
      return b.integer(number);
    if (word == "true" || word == "false")
      return b.boolean(word == "true");
    if (word == "error")
      return b.error(nullptr);
    for (Var *var : llvm::reverse(scope))
      if (var->name.str() == word)
        return b.ref(var);
    return forcedBuiltin(b, builtin(word));
  }

  Builtin builtin(StringRef name) const {
    std::optional<Builtin> found = builtinNamed(name);
    if (!found)
      refuse("a known name in place of " + quoted(name));
    return *found;
  }

  Builder &b;
  StringRef rest;
  SmallVectorImpl<Var *> &scope;
  function_ref<Term *(StringRef)> fillHole;
};

} // namespace

Term *readNotation(Builder &b, StringRef text, SmallVectorImpl<Var *> &scope,
                   function_ref<Term *(StringRef)> fillHole) {
  return NotationReader(b, text, scope, fillHole).whole();
}

Term *forcedBuiltin(Builder &b, Builtin builtin) {
  return b.call(builtin, SmallVector<Type, 2>(infoOf(builtin).typeArity), {});
}

} // namespace fir
