#include "Syntax/Parser.h"

#include "Support/Limits.h"
#include "Support/TooDeep.h"
#include "Support/Utf8.h"
#include "Syntax/KindError.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/Support/MemoryBuffer.h"

namespace fir {

static void requireUtf8(const Context &context, Source source) {
  if (size_t valid = validUtf8Prefix(source.text); valid < source.text.size())
    context.fail(source.locOf(source.text.data() + valid),
                 "the text is not valid UTF-8 here; save the file as UTF-8");
}

Result<Module> parse(Context &context, Source source, Syntax syntax) {
  if (std::vector<Diagnostic> unseen; syntax == Syntax::Uplc)
    return parseUplc(context, source, Dialect::Plutus, unseen);
  return attempt([&] {
    requireUtf8(context, source);
    return syntax == Syntax::Fir ? parseFir(context, source) : parsePir(context, source);
  });
}

Result<Module> parseUplc(Context &context, Source source, Dialect dialect,
                         std::vector<Diagnostic> &warnings) {
  return attempt([&] {
    requireUtf8(context, source);
    return parseUntyped(context, source, dialect, warnings);
  });
}

Result<Module> parse(Context &context, StringRef text, Syntax syntax, StringRef file) {
  return attempt([&] {
    Source source = context.addSource(file, llvm::MemoryBuffer::getMemBufferCopy(text));
    return parse(context, source, syntax).take();
  });
}

Parser::Parser(Context &context, Source source, bool isClassic)
    : context(context), types(context.types), b(context), source(source),
      lexer(context, source, isClassic), token(lexer.next()), isClassic(isClassic) {
  if (at(Tok::End))
    context.fail(source.start, "the input is empty; expected a term");
}

void Parser::expected(const Twine &what) const { throw unexpectedToken(what); }

Diagnostic Parser::unexpectedToken(const Twine &what) const {
  std::string wanted = what.str();
  Diagnostic error =
      context.diagnose(here(), "expected " + wanted + ", found " +
                                   (at(Tok::End) ? "the end of the input" : quoted(token.text)));
  if (!StringRef(wanted).ends_with("')'") && !StringRef(wanted).ends_with("']'") &&
      !StringRef(wanted).ends_with("'}'"))
    return error;
  SmallVector<Token> open;
  Lexer again = lexer;
  again.seek(source.text.data());
  for (Token next = again.next(); next.kind != Tok::End && next.text.data() < token.text.data();
       next = again.next())
    if (next.opens())
      open.push_back(next);
    else if (!open.empty() && next.closes())
      open.pop_back();
  if (!open.empty())
    error.notes.push_back(context.diagnose(source.locOf(open.back().text.data()),
                                           "this " + quoted(open.back().text) + " is still open"));
  return error;
}

void Parser::commaList(Tok close, const char *closer, function_ref<void()> item) {
  if (consume(close))
    return;
  do
    item();
  while (consume(Tok::Comma));
  if (!consume(close))
    expected(Twine("',' or '") + closer + "'");
}

// Unwinding millions of frames takes seconds. So on first going deep, look ahead for brackets that
// would pass the limit or never close, and report them from here.
void Parser::examineDepth() {
  auto tooDeep = [&](const char *position) {
    lexer.fail(position, "nested more deeply than the limit of " + Twine(limits::nesting));
  };
  if (depthToExamine == limits::nesting)
    refuseDepth([&] { tooDeep(token.text.data()); });
  depthToExamine = limits::nesting;
  Lexer ahead = lexer;
  size_t open = 0;
  const char *outermost = nullptr;
  for (Token next = token; next.kind != Tok::End; next = ahead.next()) {
    if (next.opens()) {
      if (open++ == 0)
        outermost = next.text.data();
      if (open > limits::nesting)
        tooDeep(next.text.data());
    } else if (next.closes()) {
      open -= open > 0;
    }
  }
  if (open > 0)
    lexer.fail(outermost, "this bracket is never closed");
}

Parser::Identifier Parser::quotedIdentifier(StringRef text, Loc loc) {
  std::string name = unquoteName(text);
  StringRef unique = text.substr(text.rfind('`') + 1);
  // The name `a-1` is not a with the unique 1.
  bool isAmbiguous = isClassic && StringRef(name).contains('-');
  return {context.name(isAmbiguous ? text : name + unique.str()), context.name(name), loc};
}

void Parser::declare(Name key, TypeEntry entry) {
  shadowedTypes.emplace_back(key, std::exchange(typeEntries[key.id()], entry));
}

void Parser::declareBuiltinTypes() {
  for (unsigned index = 0; index < numBuiltinTypes; ++index) {
    Type type = types.builtin(BuiltinType(index));
    typeEntries[context.name(nameOf(type->builtin)).id()] = {type->kind, type};
  }
}

TyVar *Parser::declareTyVar(const Identifier &id, Kind kind) {
  TyVar *var = context.newTyVar(id.name, kind, id.loc);
  declare(id.key, var->type);
  return var;
}

void Parser::restore(Mark mark) {
  while (declaredTerms.size() > mark.terms) {
    Var *&var = terms[declaredTerms.pop_back_val()];
    bool shadowed = !shadowedTerms.empty() && shadowedTerms.back().first == declaredTerms.size();
    var = shadowed ? shadowedTerms.pop_back_val().second : nullptr;
  }
  for (; shadowedTypes.size() > mark.types; shadowedTypes.pop_back())
    typeEntries[shadowedTypes.back().first.id()] = shadowedTypes.back().second;
}

Diagnostic Parser::unknownVariable(const Identifier &id) const {
  SmallVector<StringRef> known;
  if (!isClassic) {
    for (unsigned key : ArrayRef(declaredTerms).take_back(1000))
      known.push_back(terms[key]->name.str());
    for (unsigned tag = 0; tag < numBuiltins; ++tag)
      known.push_back(infoOf(Builtin(tag)).name);
    known.append({"true", "false"});
    if (id.key.str() == "if")
      return context.diagnose(
          id.loc, "unknown variable 'if'; write 'case {T} condition [ifFalse, ifTrue]'");
  }
  return context.diagnose(id.loc, "unknown variable " + quoted(id.key.str()) +
                                      suggestion(id.key.str(), known));
}

Diagnostic Parser::unknownType(const Identifier &id) const {
  SmallVector<StringRef> known;
  for (const auto &[key, outer] : ArrayRef(shadowedTypes).take_back(1000))
    known.push_back(key.str());
  for (unsigned index = 0; !isClassic && index < numBuiltinTypes; ++index)
    known.push_back(nameOf(BuiltinType(index)));
  return context.diagnose(id.loc,
                          "unknown type " + quoted(id.key.str()) + suggestion(id.key.str(), known));
}

Type Parser::binderType(Loc loc, TypeTag tag, ArrayRef<TypeBinder> binders,
                        function_ref<Type()> body) {
  Mark outer = mark();
  for (const TypeBinder &binder : binders)
    declare(binder.id.key, TypeEntry{binder.kind, nullptr, typeLevel++});
  Type type = body();
  typeLevel -= binders.size();
  restore(outer);
  for (const TypeBinder &binder : llvm::reverse(binders))
    type = types.binder(tag, binder.id.name, binder.kind, type);
  return kinded(loc, type);
}

Type Parser::kinded(Loc loc, Type type) {
  if (!type->kind && !illKinded)
    illKinded = loc;
  return type;
}

void Parser::refuseIllKinded(Type type) const {
  context.fail(illKinded, describeKindError(context, type));
}

void Parser::declare(const PendingBinding &pending) {
  for (auto [key, var] : pending.vars)
    declare(key, var);
}

void Parser::requireDistinct(ArrayRef<PendingBinding> bindings) const {
  if (isClassic)
    return;
  llvm::DenseSet<std::pair<unsigned, unsigned>> seen;
  auto note = [&](Name key, bool isType, Loc loc) {
    if (!seen.insert({key.id(), isType}).second)
      context.fail(loc, quoted(key.str()) + " is bound twice in this 'let'");
  };
  for (const PendingBinding &pending : bindings) {
    if (pending.typeKey)
      note(pending.typeKey, true, pending.binding.loc());
    for (auto [key, var] : pending.vars)
      note(key, false, var->loc);
  }
}

// A binding may use names that are bound further on, so the group is read three times: for its
// types, for its heads, and for its terms. Only the last goes into the terms.
SmallVector<Binding, 0> Parser::recursiveBindings() {
  const char *first = token.text.data();
  if (!groups.contains(first))
    findBindings();
  SmallVector<const char *, 0> positions(groups[first].begin(), groups[first].end());
  if (positions.empty())
    expected("a binding");

  SmallVector<TyVar *, 0> boundTypes;
  for (const char *start : positions) {
    seek(start);
    std::optional<TypeBinder> type = boundType();
    boundTypes.push_back(type ? declareTyVar(type->id, type->kind) : nullptr);
  }
  SmallVector<PendingBinding, 0> heads;
  for (auto [position, type] : llvm::zip(positions, boundTypes)) {
    seek(position);
    declare(heads.emplace_back(bindingHead(type)));
    position = token.text.data();
  }
  requireDistinct(heads);
  SmallVector<Binding, 0> bindings;
  for (auto [position, head] : llvm::zip(positions, heads)) {
    seek(position);
    bindingValue(bindings.emplace_back(head.binding));
  }
  return bindings;
}

} // namespace fir
