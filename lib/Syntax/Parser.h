// What the two readers share: tokens, scopes, constants and the shape of a recursive group.

#ifndef FIR_LIB_SYNTAX_PARSER_H
#define FIR_LIB_SYNTAX_PARSER_H

#include "Syntax/Strings.h"
#include "fir/IR/Builder.h"
#include "fir/Support/Stack.h"
#include "fir/Syntax/Syntax.h"

namespace fir {

Module parseFir(Context &context, Source source);
Module parsePir(Context &context, Source source);
Module parseUntyped(Context &context, Source source, Dialect dialect,
                    std::vector<Diagnostic> &warnings);

class Parser {
public:
  Parser(Context &context, Source source, bool isClassic);
  virtual ~Parser() = default;

protected:
  // Tokens.

  Loc here() const { return source.locOf(token.text.data()); }
  bool at(Tok kind) const { return token.kind == kind; }
  void advance() { lexer.read(token); }
  bool consume(Tok kind) { return at(kind) && (advance(), true); }
  bool consumeWord(StringRef word) { return token.text == word && consume(Tok::Name); }
  void expect(Tok kind, const char *what) {
    if (!consume(kind))
      expected(what);
  }
  void seek(const char *position) {
    lexer.seek(position);
    advance();
  }
  [[noreturn]] void expected(const Twine &what) const;
  /// The error that `expected` throws.
  Diagnostic unexpectedToken(const Twine &what) const;
  /// Reads `open item, ... close`, where `open` has been read.
  void commaList(Tok close, const char *closer, function_ref<void()> item);
  /// Sets the place of the next term made.
  Builder &build(Loc loc) {
    b.loc = loc;
    return b;
  }

  /// Counts one level of recursion while it lives.
  class Nesting {
  public:
    explicit Nesting(Parser &parser) : parser(parser) {
      checkStack();
      if (++parser.depth > parser.depthToExamine)
        parser.examineDepth();
    }
    ~Nesting() { --parser.depth; }

  private:
    Parser &parser;
  };

  // Scopes.

  /// `key` is what occurrences must spell, and `name` lacks the unique.
  struct Identifier {
    Name key;
    Name name;
    Loc loc;
  };
  /// What a type's name means: `type`, or if that is null, the variable of the `level`-th binder in the type
  /// being read. An entry without a kind is not in scope.
  struct TypeEntry {
    Kind kind = nullptr;
    Type type = nullptr;
    unsigned level = 0;
  };
  struct Mark {
    size_t terms;
    size_t types;
  };

  [[gnu::always_inline]] Identifier identifier(const char *what) {
    if (!at(Tok::Name))
      expected(what);
    Identifier id{{}, {}, here()};
    if (token.text.front() == '`') {
      id = quotedIdentifier(token.text, id.loc);
    } else {
      id.name = id.key = context.name(token.text);
      if (isClassic && token.text.contains('-'))
        id.name = context.name(token.text.split('-').first);
    }
    advance();
    return id;
  }
  void declare(Name key, Var *var) {
    if (key.id() >= terms.size())
      terms.resize(key.id() + 256);
    if (Var *outer = std::exchange(terms[key.id()], var))
      shadowedTerms.emplace_back(declaredTerms.size(), outer);
    declaredTerms.push_back(key.id());
  }
  void declare(Name key, TypeEntry entry);
  void declare(Name key, Type type) { declare(key, TypeEntry{type->kind, type}); }
  /// They lie outside every scope.
  void declareBuiltinTypes();
  TyVar *declareTyVar(const Identifier &id, Kind kind);
  Mark mark() const { return {declaredTerms.size(), shadowedTypes.size()}; }
  void restore(Mark mark);
  Var *findVar(Name key) const { return key.id() < terms.size() ? terms[key.id()] : nullptr; }
  /// Null if no type of that name is in scope.
  Type findType(Name key) {
    TypeEntry entry = typeEntries.lookup(key.id());
    return entry.type || !entry.kind ? entry.type
                                     : types.bound(typeLevel - 1 - entry.level, entry.kind);
  }
  Diagnostic unknownVariable(const Identifier &id) const;
  Diagnostic unknownType(const Identifier &id) const;

  // Types.

  struct TypeBinder {
    Identifier id;
    Kind kind;
  };
  /// Reads `body` under binders within a type.
  Type binderType(Loc loc, TypeTag tag, ArrayRef<TypeBinder> binders, function_ref<Type()> body);
  /// Returns `type`, and notes its place if it is the first ill-kinded one.
  Type kinded(Loc loc, Type type);
  /// Fails at that place if a whole type is ill-kinded. The message needs the whole, for its binders' names.
  Type complete(Type type) const {
    if (!type->kind)
      refuseIllKinded(type);
    return type;
  }

  // Terms.

  const Constant *constant(Type type);
  const Constant *integer();
  /// The text that the current token, a string, stands for.
  virtual std::string stringValue() { return unescape(lexer, token.text); }
  uint64_t tag();
  /// Makes one application of the operands above `base`, which are callee and arguments.
  Term *popSpine(size_t base, Loc loc) {
    Term *term = build(loc).apply(operands[base], ArrayRef(operands).drop_front(base + 1));
    operands.truncate(base);
    return term;
  }

  // Bindings.

  struct PendingBinding {
    Binding binding;
    /// What the binding brings into scope, besides its type.
    SmallVector<std::pair<Name, Var *>, 1> vars;
    Name typeKey;
    /// For `type X = T`, which binds nothing in the program.
    Type alias = nullptr;
    Loc loc{};
  };
  /// Reads a binding's start. For a type or a datatype, it gives the name and the kind.
  virtual std::optional<TypeBinder> boundType() = 0;
  /// Reads a binding up to its term. `type` is its type variable, if that is already declared.
  virtual PendingBinding bindingHead(TyVar *type) = 0;
  /// Reads the rest of the binding.
  virtual void bindingValue(Binding &binding) = 0;
  /// Fills `groups` for the group that starts here, and for all groups within it.
  virtual void findBindings() = 0;
  /// Reads the bindings of a `let rec`, and leaves them in scope.
  SmallVector<Binding, 0> recursiveBindings();
  void declare(const PendingBinding &pending);
  /// Fails if two of these bind one name. The classic notation lets the later win.
  void requireDistinct(ArrayRef<PendingBinding> bindings) const;

  Context &context;
  Types &types;
  Builder b;
  Source source;
  Lexer lexer;
  Token token;
  bool isClassic;
  /// The parts of the applications that are being read, so that nested heads cost no copying.
  SmallVector<Term *, 64> operands;
  /// Where each binding of a group starts, by where the first does.
  DenseMap<const char *, SmallVector<const char *, 2>> groups;

private:
  Identifier quotedIdentifier(StringRef text, Loc loc);
  void examineDepth();
  [[noreturn]] void refuseIllKinded(Type type) const;
  const Constant *bytes(BuiltinType form);
  void checkPoint(BuiltinType group, StringRef bytes) const;
  const Constant *data();

  size_t depth = 0;
  size_t depthToExamine = 4096;
  SmallVector<Var *, 0> terms;
  /// The names in scope, by id; and what some of them, by position, have shadowed.
  SmallVector<unsigned, 0> declaredTerms;
  SmallVector<std::pair<size_t, Var *>, 0> shadowedTerms;
  DenseMap<unsigned, TypeEntry> typeEntries;
  SmallVector<std::pair<Name, TypeEntry>, 0> shadowedTypes;
  unsigned typeLevel = 0;
  Loc illKinded;
};

} // namespace fir

#endif
