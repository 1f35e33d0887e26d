// Reads the paper's notation. docs/language.md has the grammar.

#include "Support/ErrorList.h"
#include "Syntax/Parser.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {
namespace {

class FirParser final : Parser {
public:
  FirParser(Context &context, Source source) : Parser(context, source, /*isClassic=*/false) {
    declareBuiltinTypes();
  }

  Module program() {
    return errors.collect([&] {
      Term *body = term();
      if (!at(Tok::End))
        expected("the end of the input");
      return Module{&context, body};
    });
  }

private:
  // Kinds.

  Kind kind() {
    Nesting nesting(*this);
    Kind from = types.star();
    if (consume(Tok::LParen)) {
      from = kind();
      expect(Tok::RParen, "')'");
    } else {
      expect(Tok::Star, "a kind");
    }
    return consume(Tok::FatArrow) ? types.kindArrow(from, kind()) : from;
  }

  Kind optionalKind() { return consume(Tok::DoubleColon) ? kind() : types.star(); }

  /// `A (F :: K) ...`, where the last may also be `X :: K`.
  SmallVector<TypeBinder, 0> typeBinders() {
    SmallVector<TypeBinder, 0> binders;
    while (at(Tok::Name) || at(Tok::LParen)) {
      bool parenthesized = consume(Tok::LParen);
      Identifier id = identifier("a type variable");
      binders.push_back({id, optionalKind()});
      if (parenthesized)
        expect(Tok::RParen, "')'");
    }
    return binders;
  }

  SmallVector<TypeBinder, 0> typeBindersAndDot() {
    SmallVector<TypeBinder, 0> binders = typeBinders();
    if (binders.empty())
      expected("a type variable");
    expect(Tok::Dot, "'.'");
    return binders;
  }

  // Types.

  Type wholeType() { return complete(type()); }

  Type type() {
    Nesting nesting(*this);
    Loc loc = here();
    if (at(Tok::Forall) || at(Tok::Lambda)) {
      TypeTag tag = at(Tok::Forall) ? TypeTag::Forall : TypeTag::Lambda;
      advance();
      return binderType(loc, tag, typeBindersAndDot(), [&] { return type(); });
    }
    Type from = typeHead();
    bool isAlias = !aliases.empty() && aliases.contains(from);
    while (at(Tok::Name) || at(Tok::Data) || at(Tok::LParen)) {
      from = kinded(loc, types.apply(from, typeAtom()));
      if (isAlias && from->kind && from->parts[0]->tag == TypeTag::Lambda)
        from = types.instantiate(from->parts[0]->parts[0], from->parts[1]);
    }
    return consume(Tok::Arrow) ? kinded(loc, types.arrow(from, type())) : from;
  }

  Type typeHead() {
    Loc loc = here();
    if (consume(Tok::Ifix)) {
      Type pattern = typeAtom();
      return kinded(loc, types.ifix(pattern, typeAtom()));
    }
    if (!consume(Tok::Sop))
      return typeAtom();
    SmallVector<Type, 0> products;
    while (consume(Tok::LBracket)) {
      SmallVector<Type, 0> fields;
      commaList(Tok::RBracket, "]", [&] { fields.push_back(type()); });
      products.push_back(kinded(loc, types.product(fields)));
    }
    return types.sum(products);
  }

  Type typeAtom() {
    if (consume(Tok::LParen)) {
      Type inner = type();
      expect(Tok::RParen, "')'");
      return inner;
    }
    if (at(Tok::Data))
      token.kind = Tok::Name;
    Identifier id = identifier("a type");
    if (Type known = findType(id.key))
      return known;
    refuseUnknownType(id);
  }

  [[noreturn]] void refuseUnknownType(const Identifier &id) const {
    Diagnostic error = unknownType(id);
    for (const HiddenType &hidden : llvm::reverse(hiddenTypes))
      if (hidden.name == id.key.str() && error.notes.empty())
        error.notes.push_back(explainHidden(hidden.loc, hidden.name, hidden.isBeingDefined));
    if (findVar(id.key) || id.key == parameterBeingRead)
      error.message +=
          "\n  That is a term's name, and a type must stand here. A lambda's body follows '.'.";
    throw Diagnostic(std::move(error));
  }

  Diagnostic explainHidden(Loc binder, StringRef name, bool isBeingDefined) const {
    return context.diagnose(
        binder,
        quoted(name) + (isBeingDefined ? " is being defined here, and needs 'let rec' to see itself"
                                       : " is bound by the same 'let', whose bindings do not see "
                                         "each other; give it a 'let' of its own"));
  }

  Type bracedType() {
    expect(Tok::LBrace, "a type in braces");
    Type inner = wholeType();
    expect(Tok::RBrace, "'}'");
    return inner;
  }

  // Terms.

  Term *term() {
    Loc loc = here();
    size_t base = operands.size();
    pushTerm();
    return popSpine(base, loc);
  }

  bool atBinder() const { return at(Tok::Let) || at(Tok::Lambda) || at(Tok::BigLambda); }

  /// Leaves a term on `operands`, as its callee and arguments.
  void pushTerm() {
    Nesting nesting(*this);
    if (atBinder())
      return operands.push_back(binderChain());
    if (!consume(Tok::LParen)) {
      operands.push_back(at(Tok::Name) ? variable() : head());
    } else if (consume(Tok::RParen)) {
      operands.push_back(b.unit());
    } else {
      pushTerm();
      expect(Tok::RParen, "')'");
    }
    while (Term *next = argument())
      operands.push_back(next);
  }

  Term *argument() {
    Loc loc = here();
    if (at(Tok::Name) || at(Tok::In))
      return at(Tok::Name) ? variable() : nullptr;
    if (at(Tok::LBrace)) {
      Type arg = bracedType();
      return build(loc).typeArg(arg);
    }
    return at(Tok::Lambda) || at(Tok::BigLambda) ? binderChain() : optionalAtom();
  }

  Term *atom() {
    if (Term *result = optionalAtom())
      return result;
    expected("a term");
  }

  Term *optionalAtom() {
    Loc loc = here();
    switch (token.kind) {
    case Tok::Name:
      return variable();
    case Tok::Integer:
      return build(loc).literal(integer());
    case Tok::String:
      return literal(loc, types.string());
    case Tok::Bytes:
      return literal(loc, types.byteString());
    case Tok::True:
    case Tok::False:
      return literal(loc, types.boolean());
    case Tok::LParen: {
      advance();
      Term *inner = at(Tok::RParen) ? build(loc).unit() : term();
      expect(Tok::RParen, "')'");
      return inner;
    }
    default:
      return nullptr;
    }
  }

  Term *literal(Loc loc, Type type) { return build(loc).literal(constant(type)); }

  Term *variable() {
    Identifier id = identifier("a variable");
    if (Var *var = findVar(id.key))
      return build(id.loc).ref(var);
    if (auto found = builtins.find(id.key.id()); found != builtins.end())
      return build(id.loc).builtin(found->second);
    if (std::optional<Builtin> builtin = builtinNamed(id.key.str()))
      return build(id.loc).builtin(builtins[id.key.id()] = *builtin);
    return unknown(id);
  }

  /// Notes the error and returns a placeholder, so that reading goes on and finds other unknown names.
  Term *unknown(const Identifier &id) {
    auto explainsIt = [&](const Identifier &earlier) {
      return earlier.key == id.key ||
             (earlier.key.str() == "if" && (id.key.str() == "then" || id.key.str() == "else"));
    };
    if (llvm::none_of(unknowns, explainsIt)) {
      unknowns.push_back(id);
      errors.add(unknownVariable(id));
    }
    return build(id.loc).error(nullptr);
  }

  /// Explains the unknown names, from `first` on, that these bindings were meant to give each other.
  void noteHiddenBindings(size_t first, ArrayRef<PendingBinding> bindings) {
    for (size_t index = first; index < unknowns.size(); ++index) {
      const Identifier &use = unknowns[index];
      Diagnostic &error = errors.errors[index];
      const PendingBinding *user =
          std::prev(llvm::partition_point(bindings, [&](const PendingBinding &pending) {
            return pending.loc.offset < use.loc.offset;
          }));
      for (const PendingBinding &pending : bindings)
        for (auto [key, var] : pending.vars)
          if (key == use.key && error.notes.empty())
            error.notes.push_back(explainHidden(var->loc, key.str(), &pending == user));
    }
  }

  SmallVector<Term *, 0> termList() {
    SmallVector<Term *, 0> items;
    expect(Tok::LBracket, "'['");
    commaList(Tok::RBracket, "]", [&] { items.push_back(term()); });
    return items;
  }

  Term *head() {
    Loc loc = here();
    if (consume(Tok::Wrap)) {
      Type pattern = complete(typeAtom());
      Type index = complete(typeAtom());
      Term *value = atom();
      return build(loc).wrap(pattern, index, value);
    }
    if (consume(Tok::Unwrap)) {
      Term *value = atom();
      return build(loc).unwrap(value);
    }
    if (consume(Tok::Error)) {
      Type result = bracedType();
      return build(loc).error(result);
    }
    if (consume(Tok::Constr)) {
      Type sum = bracedType();
      uint64_t index = tag();
      SmallVector<Term *, 0> fields = termList();
      return build(loc).constr(sum, index, fields);
    }
    if (consume(Tok::Case)) {
      Type result = bracedType();
      Term *scrutinee = term();
      SmallVector<Term *, 0> branches = termList();
      return build(loc).caseOf(result, scrutinee, nullptr, branches);
    }
    if (!consume(Tok::Con))
      return atom();
    Type constantType = types.normal(bracedType());
    if (!isConstantType(constantType))
      context.fail(loc, "a constant's type must be made of built-in types");
    return literal(loc, constantType);
  }

  /// Lets and lambdas around a term. It is a loop because programs have millions in a row.
  Term *binderChain() {
    Mark outer = mark();
    Term *root = nullptr;
    Term **hole = &root;
    auto append = [&](Term *binder) { hole = &bodyOf(*hole = binder); };
    while (atBinder()) {
      Loc loc = here();
      Tok introducer = token.kind;
      advance();
      if (introducer == Tok::Lambda) {
        parameters(loc, append);
      } else if (introducer == Tok::BigLambda) {
        for (const TypeBinder &binder : typeBindersAndDot())
          append(build(loc).tyLam(declareTyVar(binder.id, binder.kind), nullptr));
      } else if (consume(Tok::Rec)) {
        SmallVector<Binding, 0> bindings = recursiveBindings();
        expect(Tok::In, "'in'");
        append(build(loc).letRec(bindings, nullptr));
      } else {
        parallelBindings(loc, append);
      }
    }
    *hole = term();
    restore(outer);
    return root;
  }

  void parameters(Loc loc, function_ref<void(Term *)> append) {
    do {
      bool parenthesized = consume(Tok::LParen);
      Identifier id = identifier("a parameter");
      expect(Tok::Colon, "':' and the parameter's type");
      parameterBeingRead = id.key;
      Var *param = context.newVar(id.name, wholeType(), id.loc);
      parameterBeingRead = {};
      if (parenthesized)
        expect(Tok::RParen, "')'");
      declare(id.key, param);
      append(build(loc).lam(param, nullptr));
    } while (at(Tok::LParen));
    expect(Tok::Dot, "'.'");
  }

  // Bindings.

  /// The bindings do not see each other, so none is declared until all are read.
  void parallelBindings(Loc loc, function_ref<void(Term *)> append) {
    size_t earlierUnknowns = unknowns.size();
    size_t outerHidden = hiddenTypes.size();
    SmallVector<PendingBinding, 0> bindings;
    if (at(Tok::Name) && lexer.isBefore(" : ")) {
      // Nearly every `let` binds one term, and needs none of the bookkeeping below.
      Identifier id = identifier("a binding");
      Binding binding = Binding::strict(boundVariable(id), nullptr);
      bindingValue(binding);
      if (unknowns.size() == earlierUnknowns && consume(Tok::In)) {
        declare(id.key, binding.var);
        return append(build(loc).let(binding, nullptr));
      }
      bindings.push_back({binding, {{id.key, binding.var}}, {}, nullptr, id.loc});
    }
    while (bindings.empty() || !consume(Tok::In))
      bindings.push_back(plainBinding());
    hiddenTypes.truncate(outerHidden);
    requireDistinct(bindings);
    if (unknowns.size() > earlierUnknowns)
      noteHiddenBindings(earlierUnknowns, bindings);
    for (PendingBinding &pending : bindings) {
      if (pending.alias) {
        declare(pending.typeKey, pending.alias);
        continue;
      }
      declare(pending);
      if (Binding &binding = pending.binding; !binding.bindsTerm()) {
        TyVar *var = binding.sort == Binding::Data ? binding.datatype->name : binding.tyVar;
        declare(pending.typeKey, var->type);
      }
      append(build(loc).let(pending.binding, nullptr));
    }
  }

  PendingBinding plainBinding() {
    Loc loc = here();
    if (at(Tok::Data)) {
      StringRef name = Lexer(lexer).next().text;
      hiddenTypes.push_back(
          {name, {loc.offset + uint32_t(name.begin() - token.text.begin())}, true});
    }
    PendingBinding pending = atAlias() ? alias() : bindingHead(nullptr);
    pending.loc = loc;
    bindingValue(pending.binding);
    if (!pending.binding.bindsTerm())
      hiddenTypes.push_back({pending.typeKey.str(), pending.binding.loc(), false});
    return pending;
  }

  /// `type` is not reserved. It starts an alias if another name follows, which no other binding allows.
  bool atAlias() const {
    return at(Tok::Name) && token.text == "type" && Lexer(lexer).next().kind == Tok::Name;
  }

  /// `type X A... = T`
  PendingBinding alias() {
    advance();
    Identifier id = identifier("the alias's name");
    SmallVector<TypeBinder, 0> params = typeBinders();
    expect(Tok::Equals, "'='");
    Type meaning = complete(binderType(id.loc, TypeTag::Lambda, params, [&] { return type(); }));
    if (!params.empty())
      aliases.insert(meaning);
    return {Binding::type(context.newTyVar(id.name, meaning->kind, id.loc), meaning),
            {},
            id.key,
            meaning};
  }

  Kind dataKind(ArrayRef<TypeBinder> params) {
    Kind result = types.star();
    for (const TypeBinder &param : llvm::reverse(params))
      result = types.kindArrow(param.kind, result);
    return result;
  }

  std::optional<TypeBinder> boundType() override {
    if (consume(Tok::Data)) {
      Identifier id = identifier("the datatype's name");
      return TypeBinder{id, dataKind(typeBinders())};
    }
    if (atAlias())
      context.fail(here(), "an alias cannot be part of a 'let rec'; give it a 'let' of its own");
    if (at(Tok::Tilde))
      return std::nullopt;
    Identifier id = identifier("a binding");
    return at(Tok::Colon) ? std::nullopt : std::optional(TypeBinder{id, optionalKind()});
  }

  /// Reads `: T =`, after the name.
  [[gnu::always_inline]] Var *boundVariable(const Identifier &id) {
    expect(Tok::Colon, "':' and the variable's type");
    Var *var = context.newVar(id.name, wholeType(), id.loc);
    expect(Tok::Equals, "'='");
    return var;
  }

  PendingBinding bindingHead(TyVar *declared) override {
    if (consume(Tok::Data))
      return datatype(declared);
    bool isLazy = consume(Tok::Tilde);
    Identifier id = identifier("a binding");
    if (isLazy || at(Tok::Colon)) {
      Var *var = boundVariable(id);
      return {isLazy ? Binding::lazy(var, nullptr) : Binding::strict(var, nullptr),
              {{id.key, var}},
              {}};
    }
    Kind boundKind = optionalKind();
    expect(Tok::Equals, "':', '::' or '='");
    if (at(Tok::Integer) || at(Tok::String) || at(Tok::Bytes) || at(Tok::True) || at(Tok::False))
      context.fail(id.loc, "a term binding needs a type: write '" + id.name.str() + " : T = ...'");
    TyVar *var = declared ? declared : context.newTyVar(id.name, boundKind, id.loc);
    return {Binding::type(var, wholeType()), {}, id.key};
  }

  PendingBinding datatype(TyVar *declared) {
    Identifier id = identifier("the datatype's name");
    SmallVector<TypeBinder, 0> binders = typeBinders();
    TyVar *name = declared ? declared : context.newTyVar(id.name, dataKind(binders), id.loc);
    Mark outer = mark();
    SmallVector<TyVar *> params;
    for (const TypeBinder &binder : binders)
      params.push_back(declareTyVar(binder.id, binder.kind));

    PendingBinding pending{{}, {}, id.key};
    auto newVar = [&](const char *what) {
      Identifier var = identifier(what);
      return pending.vars.emplace_back(var.key, context.newVar(var.name, nullptr, var.loc)).second;
    };
    SmallVector<Constructor> constructors;
    expect(Tok::Equals, "'='");
    expect(Tok::LParen, "'(' and the constructors");
    commaList(Tok::RParen, ")", [&] {
      Var *var = newVar("a constructor");
      SmallVector<Type> fields;
      expect(Tok::LParen, "'(' and the constructor's fields");
      commaList(Tok::RParen, ")", [&] { fields.push_back(wholeType()); });
      constructors.push_back(b.constructor(var, fields));
    });
    restore(outer);
    expect(Tok::With, "'with' and the matcher's name");
    Var *matcher = newVar("the matcher's name");
    pending.binding = Binding::data(b.datatype(name, params, constructors, matcher));
    return pending;
  }

  void bindingValue(Binding &binding) override {
    if (binding.bindsTerm())
      binding.value = term();
    if (!consume(Tok::Semicolon) && !at(Tok::In))
      refuseMissingIn(binding);
  }

  [[noreturn]] void refuseMissingIn(const Binding &binding) const {
    Diagnostic error = unexpectedToken("';' or 'in'");
    if (at(Tok::Let)) {
      Lexer again = lexer;
      const char *end = source.text.data() + (binding.loc().offset - source.start.offset);
      again.seek(end);
      for (Token next = again.next(); next.text.data() < token.text.data(); next = again.next())
        end = next.text.end();
      error.notes.push_back(context.diagnose(source.locOf(end), "'in' belongs here"));
    } else if (at(Tok::End)) {
      error.notes.push_back(context.diagnose(binding.loc(), "this binding has no 'in' after it"));
    }
    throw Diagnostic(std::move(error));
  }

  void findBindings() override {
    // For each `let` that is open, where its group starts; null if it is not recursive.
    SmallVector<const char *> open{token.text.data()};
    Lexer ahead = lexer;
    Tok previous = Tok::Semicolon;
    for (Token next = token; next.kind != Tok::End && !open.empty(); next = ahead.next()) {
      if (previous == Tok::Rec)
        open.back() = next.text.data();
      if ((previous == Tok::Rec || previous == Tok::Semicolon) && open.back() &&
          next.kind != Tok::In)
        groups[open.back()].push_back(next.text.data());
      if (next.kind == Tok::Let)
        open.push_back(nullptr);
      else if (next.kind == Tok::In)
        open.pop_back();
      previous = next.kind;
    }
  }

  /// The built-ins that have been met, by the ids of their names.
  llvm::SmallDenseMap<unsigned, Builtin, 16> builtins;
  /// The aliases that have parameters. Each argument is substituted as soon as it is read.
  llvm::DenseSet<Type> aliases;
  ErrorList errors;
  /// The name behind each of those errors.
  SmallVector<Identifier, 0> unknowns;

  /// The types that the plain lets now being read will bind, but that are not in scope yet.
  struct HiddenType {
    StringRef name;
    Loc loc;
    bool isBeingDefined;
  };
  SmallVector<HiddenType, 0> hiddenTypes;
  Name parameterBeingRead{};
};

} // namespace

Module parseFir(Context &context, Source source) { return FirParser(context, source).program(); }

} // namespace fir
