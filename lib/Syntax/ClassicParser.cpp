// Reads the classic, bracketed notation of Plutus IR and of typed and untyped Plutus Core.

#include "Syntax/Parser.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

bool isBindingKeyword(StringRef word) {
  return word == "termbind" || word == "typebind" || word == "datatypebind";
}

/// Like `builtinNamed`, but it also knows the names that other compilers print.
std::optional<Builtin> builtinCalled(StringRef name) {
  // Aiken keeps the name that it first had.
  if (name == "verifySignature")
    return Builtin::VerifyEd25519Signature;
  // OpShin writes `bls12_381_G1_Add`.
  if (auto [group, operation] = name.rsplit('_');
      group.starts_with("bls12_381") && !operation.empty())
    return builtinNamed(
        (group + "_" + Twine(llvm::toLower(operation[0])) + operation.drop_front()).str());
  return builtinNamed(name);
}

class ClassicParser final : Parser {
public:
  ClassicParser(Context &context, Source source, bool isTyped, Dialect dialect = Dialect::Plutus)
      : Parser(context, source, /*isClassic=*/true), isTyped(isTyped), dialect(dialect) {
    lexer.takesForeignNames = !isTyped;
    lexer.hasEscapes = dialect != Dialect::Scalus;
  }

  Module program() {
    refuseReadableNotation();
    bool hasHeader = opens("program");
    if (hasHeader) {
      version();
      refuseReadableNotation();
    }
    Term *body = term();
    if (hasHeader)
      close();
    // Plutus stops reading after a bare term, and some of its own files have a parenthesis to
    // spare.
    while (isTyped && !hasHeader && consume(Tok::RParen)) {
    }
    if (!at(Tok::End))
      expected("the end of the input");
    return {.context = &context,
            .body = body,
            .isErased = !isTyped,
            .allowsSums = allowsSums,
            .isTypable = isTyped};
  }

  /// A warning about the first string that another dialect would read differently.
  std::optional<Diagnostic> doubt;

private:
  std::string stringValue() override {
    if (dialect != Dialect::Unknown)
      return unescape(lexer, token.text, dialect);
    std::string why;
    std::string text = unescapeAnyDialect(lexer, token.text, why);
    if (!why.empty() && !doubt) {
      doubt = context.diagnose(here(), why);
      doubt->isWarning = true;
    }
    return text;
  }

  /// The word after the parenthesis that is the current token, or nothing.
  StringRef formAhead() {
    if (!at(Tok::LParen))
      return "";
    // Several forms are often tried at one parenthesis.
    if (std::exchange(lastParenthesis, token.text.data()) != token.text.data())
      lastForm = Lexer(lexer).next().text;
    return lastForm;
  }
  bool opens(StringRef form) { return formAhead() == form && (advance(), advance(), true); }

  void open(StringRef form) {
    if (!opens(form))
      expected("'(" + form + "'");
  }

  void close() { expect(Tok::RParen, "')'"); }

  /// Recognizes Plinth's readable notation by a start that the classic one never has, and explains the remedy.
  void refuseReadableNotation() const {
    if (!isTyped)
      return;
    StringRef text(token.text.data(), source.text.end() - token.text.data());
    StringRef start = text.ltrim("( \t\r\n");
    StringRef word = start.take_while(llvm::isAlpha);
    StringRef after = start.drop_front(word.size()).ltrim();
    bool isBare = at(Tok::Name) && !after.empty() && !after.starts_with(")");
    if (isBare || start.starts_with("\\") || start.starts_with("/\\") || word == "letrec" ||
        (word == "let" && !after.starts_with("(") && !after.starts_with("--") &&
         !after.starts_with("{-") && !after.empty() && uint8_t(after.front()) < 0x80))
      context.fail(here(),
                   "this is Plinth's \"readable\" PIR, which drops unique ids and so cannot "
                   "be read back faithfully\n"
                   "  Get a binary dump with {-# OPTIONS_GHC -fplugin-opt "
                   "Plinth.Plugin:dump-pir #-}, and pass its .pir-flat file.\n"
                   "  If this is FIR's own notation, pass -input-format=fir.");
  }

  void version() {
    Loc loc = here();
    uint64_t parts[3];
    for (uint64_t &part : parts) {
      if (&part != parts)
        expect(Tok::Dot, "a version, such as 1.1.0");
      if (!at(Tok::Integer))
        expected("a version, such as 1.1.0");
      part = tag();
    }
    if (parts[0] != 1 || parts[1] > 1 || parts[2] != 0)
      context.fail(loc, "unknown Plutus Core version; 1.0.0 and 1.1.0 exist");
    allowsSums = isTyped || parts[1] == 1;
  }

  // Kinds and types.

  Kind kind() {
    Nesting nesting(*this);
    Kind result = types.star();
    if (opens("fun")) {
      Kind from = kind();
      result = types.kindArrow(from, kind());
    } else if (!opens("type")) {
      expected("a kind");
    }
    close();
    return result;
  }

  TypeBinder typeBinder() {
    Identifier id = identifier("a type variable");
    return {id, kind()};
  }

  TypeBinder typeDeclaration() {
    open("tyvardecl");
    TypeBinder binder = typeBinder();
    close();
    return binder;
  }

  Type wholeType() { return isTyped ? complete(type()) : nullptr; }

  Type type() {
    Nesting nesting(*this);
    Loc loc = here();
    if (at(Tok::Name))
      return typeVariable();
    if (consume(Tok::LBracket)) {
      Type result = type();
      do
        result = kinded(loc, types.apply(result, type()));
      while (!consume(Tok::RBracket));
      return result;
    }
    expect(Tok::LParen, "a type");
    Type result = kinded(loc, typeForm(loc));
    close();
    return result;
  }

  Type typeVariable() {
    Identifier id = identifier("a type");
    if (Type known = findType(id.key))
      return known;
    throw unknownType(id);
  }

  Type typeForm(Loc loc) {
    StringRef form = token.text;
    if (consumeWord("con"))
      return builtinType();
    if (consumeWord("fun") || consumeWord("ifix")) {
      Type first = type();
      return form == "fun" ? types.arrow(first, type()) : types.ifix(first, type());
    }
    if (consumeWord("all") || consumeWord("lam"))
      return binderType(loc, form == "all" ? TypeTag::Forall : TypeTag::Lambda, typeBinder(),
                        [&] { return type(); });
    if (!consumeWord("sop"))
      expected("'con', 'fun', 'all', 'lam', 'ifix' or 'sop'");
    SmallVector<Type, 0> products;
    while (consume(Tok::LBracket)) {
      SmallVector<Type, 0> fields;
      while (!consume(Tok::RBracket))
        fields.push_back(type());
      products.push_back(kinded(loc, types.product(fields)));
    }
    return types.sum(products);
  }

  /// `integer` or `(pair integer (list data))`
  Type builtinType() {
    Nesting nesting(*this);
    Loc loc = here();
    if (consume(Tok::LParen)) {
      Type result = builtinType();
      while (!consume(Tok::RParen))
        result = kinded(loc, types.apply(result, builtinType()));
      return result;
    }
    std::optional<BuiltinType> builtin = builtinTypeNamed(token.text);
    if (!builtin)
      expected("a built-in type");
    advance();
    return types.builtin(*builtin);
  }

  // Terms.

  Term *term() {
    Loc loc = here();
    size_t base = operands.size();
    pushTerm();
    return popSpine(base, loc);
  }

  /// Leaves a term on `operands`, as its callee and arguments.
  void pushTerm() {
    Nesting nesting(*this);
    if (consume(Tok::LBracket)) {
      pushTerm();
      do
        operands.push_back(term());
      while (!consume(Tok::RBracket));
    } else if (isTyped && consume(Tok::LBrace)) {
      pushTerm();
      do
        operands.push_back(typeArgument());
      while (!consume(Tok::RBrace));
    } else if (!isTyped && opens("force")) {
      pushTerm();
      operands.push_back(typeArgument());
      close();
    } else {
      operands.push_back(at(Tok::Name) ? variable() : binderChain());
    }
  }

  Term *typeArgument() {
    Loc loc = here();
    Type arg = wholeType();
    return build(loc).typeArg(arg);
  }

  Term *variable() {
    Identifier id = identifier("a variable");
    if (Var *var = findVar(id.key))
      return build(id.loc).ref(var);
    throw unknownVariable(id);
  }

  /// A form, under any number of lets and lambdas. It is a loop because programs have millions in a row.
  Term *binderChain() {
    Mark outer = mark();
    Term *root = nullptr;
    Term **hole = &root;
    auto append = [&](Term *binder) { hole = &bodyOf(*hole = binder); };
    size_t opened = 0;
    while (!*hole) {
      Loc loc = here();
      if (opened > 0 && !at(Tok::LParen)) {
        *hole = term();
      } else if (!isTyped && formAhead() == "force") {
        *hole = term();
      } else {
        expect(Tok::LParen, "a term");
        ++opened;
        if (!binder(loc, append))
          *hole = form(loc);
      }
    }
    for (; opened > 0; --opened)
      close();
    restore(outer);
    return root;
  }

  bool binder(Loc loc, function_ref<void(Term *)> append) {
    if (consumeWord("lam")) {
      Identifier id = identifier("a parameter");
      Var *param = context.newVar(id.name, wholeType(), id.loc);
      declare(id.key, param);
      append(build(loc).lam(param, nullptr));
    } else if (isTyped && consumeWord("abs")) {
      TypeBinder param = typeBinder();
      append(build(loc).tyLam(declareTyVar(param.id, param.kind), nullptr));
    } else if (!isTyped && consumeWord("delay")) {
      append(build(loc).delay(nullptr));
    } else if (isTyped && consumeWord("let")) {
      let(loc, append);
    } else {
      return false;
    }
    return true;
  }

  SmallVector<Term *, 0> termsUntilClose() {
    SmallVector<Term *, 0> items;
    while (!at(Tok::RParen))
      items.push_back(term());
    return items;
  }

  Term *form(Loc loc) {
    if (consumeWord("con")) {
      Type constantType = complete(builtinType());
      if (!constantType->kind->isStar())
        context.fail(loc, "the type " + quoted(toString(context, constantType)) +
                              " needs arguments, as in (list integer)");
      return build(loc).literal(constant(constantType));
    }
    if (consumeWord("builtin")) {
      std::optional<Builtin> builtin =
          isTyped ? builtinNamed(token.text) : builtinCalled(token.text);
      if (!builtin)
        expected("the name of a built-in function");
      advance();
      return build(loc).builtin(*builtin);
    }
    if (consumeWord("error")) {
      Type result = wholeType();
      return build(loc).error(result);
    }
    if (isTyped && consumeWord("iwrap")) {
      Type pattern = wholeType();
      Type index = wholeType();
      Term *value = term();
      return build(loc).wrap(pattern, index, value);
    }
    if (isTyped && consumeWord("unwrap")) {
      Term *value = term();
      return build(loc).unwrap(value);
    }
    return sumForm(loc);
  }

  Term *sumForm(Loc loc) {
    bool isConstr = consumeWord("constr");
    if (!isConstr && !consumeWord("case"))
      expected(isTyped ? "a form of Plutus IR, such as 'lam', 'let' or 'con'"
                       : "a form of Untyped Plutus Core, such as 'lam', 'delay' or 'con'");
    if (!allowsSums)
      context.fail(loc, "'constr' and 'case' need Plutus Core 1.1.0");
    Type annotation = wholeType();
    uint64_t index = isConstr ? tag() : 0;
    Term *scrutinee = isConstr ? nullptr : term();
    SmallVector<Term *, 0> rest = termsUntilClose();
    return isConstr ? build(loc).constr(annotation, index, rest)
                    : build(loc).caseOf(annotation, scrutinee, nullptr, rest);
  }

  // Bindings.

  void let(Loc loc, function_ref<void(Term *)> append) {
    if (opens("rec")) {
      close();
      SmallVector<Binding, 0> bindings = recursiveBindings();
      return append(build(loc).letRec(bindings, nullptr));
    }
    if (!opens("nonrec"))
      expected("'(rec)' or '(nonrec)'");
    close();
    do {
      PendingBinding pending = bindingHead(nullptr);
      bindingValue(pending.binding);
      declare(pending);
      append(build(loc).let(pending.binding, nullptr));
    } while (isBindingKeyword(formAhead()));
  }

  std::optional<TypeBinder> boundType() override {
    if (opens("datatypebind"))
      open("datatype");
    else if (!opens("typebind"))
      return std::nullopt;
    return typeDeclaration();
  }

  std::pair<Name, Var *> varDeclaration() {
    open("vardecl");
    Identifier id = identifier("a variable");
    Var *var = context.newVar(id.name, wholeType(), id.loc);
    close();
    return {id.key, var};
  }

  PendingBinding bindingHead(TyVar *declared) override {
    if (opens("datatypebind"))
      return datatype(declared);
    if (opens("typebind")) {
      TypeBinder name = typeDeclaration();
      Type definition = wholeType();
      return {Binding::type(declared ? declared : declareTyVar(name.id, name.kind), definition),
              {},
              name.id.key};
    }
    if (!opens("termbind"))
      expected("a binding");
    bool isStrict = opens("strict");
    if (!isStrict && !opens("nonstrict"))
      expected("'(strict)' or '(nonstrict)'");
    close();
    auto [key, var] = varDeclaration();
    return {
        isStrict ? Binding::strict(var, nullptr) : Binding::lazy(var, nullptr), {{key, var}}, {}};
  }

  PendingBinding datatype(TyVar *declared) {
    open("datatype");
    TypeBinder header = typeDeclaration();
    Type shadowed = findType(header.id.key);
    TyVar *name = declared ? declared : declareTyVar(header.id, header.kind);
    Mark outer = mark();
    SmallVector<TyVar *> params;
    while (at(Tok::LParen)) {
      TypeBinder param = typeDeclaration();
      params.push_back(declareTyVar(param.id, param.kind));
    }
    if (name->kind != b.dataKind(params))
      context.fail(name->loc, "the datatype's kind does not match its parameters\n  expected: " +
                                  toString(b.dataKind(params)) +
                                  "\n  found:    " + toString(name->kind));
    Identifier matcherId = identifier("the matcher's name");
    Var *matcher = context.newVar(matcherId.name, nullptr, matcherId.loc);
    PendingBinding pending{{}, {{matcherId.key, matcher}}, header.id.key};

    // Where the datatype is not recursive, its name in a field means what it meant outside.
    TypeSubstitution unshadow(types);
    if (!declared && shadowed && shadowed->kind == name->kind)
      unshadow.add(name, shadowed);
    Type result = types.apply(name->type, typesOf(params));
    SmallVector<Constructor> constructors;
    while (!consume(Tok::RParen)) {
      Var *var = pending.vars.emplace_back(varDeclaration()).second;
      SmallVector<Type> fields = fieldsOf(var, result);
      for (Type &field : fields)
        field = unshadow(field);
      constructors.push_back(b.constructor(var, fields));
    }
    restore(outer);
    pending.binding = Binding::data(b.datatype(name, params, constructors, matcher));
    return pending;
  }

  SmallVector<Type> fieldsOf(Var *constructor, Type result) {
    SmallVector<Type> fields;
    Type rest = types.headNormal(constructor->type);
    for (; rest->tag == TypeTag::Arrow; rest = types.headNormal(rest->parts[1]))
      fields.push_back(rest->parts[0]);
    if (!types.equivalent(rest, result))
      context.fail(constructor->loc,
                   "the constructor " + quoted(constructor->name.str()) +
                       " has the wrong result type\n  expected: " + toString(context, result) +
                       "\n  found:    " + toString(context, rest));
    return fields;
  }

  void bindingValue(Binding &binding) override {
    if (binding.bindsTerm())
      binding.value = term();
    close();
  }

  void findBindings() override {
    struct OpenGroup {
      const char *first;
      size_t depth;
    };
    SmallVector<OpenGroup> open{{token.text.data(), 0}};
    Lexer ahead = lexer;
    size_t depth = 0;
    Token next = token;
    for (StringRef previous; next.kind != Tok::End && !open.empty();) {
      Token after = ahead.next();
      if (depth == open.back().depth) {
        if (next.kind == Tok::LParen && isBindingKeyword(after.text))
          groups[open.back().first].push_back(next.text.data());
        else
          open.pop_back();
      }
      depth += (next.kind == Tok::LParen) - (next.kind == Tok::RParen);
      // `(rec)` has just closed.
      if (previous == "(rec" && next.kind == Tok::RParen)
        open.push_back({after.text.data(), depth});
      previous = previous == "(" && next.text == "rec" ? "(rec" : next.text;
      next = after;
    }
  }

  bool isTyped;
  Dialect dialect;
  bool allowsSums = true;
  const char *lastParenthesis = nullptr;
  StringRef lastForm;
};

} // namespace

Module parsePir(Context &context, Source source) {
  return ClassicParser(context, source, /*isTyped=*/true).program();
}

Module parseUntyped(Context &context, Source source, Dialect dialect,
                    std::vector<Diagnostic> &warnings) {
  ClassicParser parser(context, source, /*isTyped=*/false, dialect);
  Module module = parser.program();
  if (parser.doubt)
    warnings.push_back(*parser.doubt);
  return module;
}

} // namespace fir
