#include "Driver/NamedValues.h"

#include "Eval/Agreement.h"
#include "Syntax/Lexer.h"
#include "Syntax/Output.h"
#include "fir/IR/Datatypes.h"
#include "fir/Support/Stack.h"
#include "fir/Syntax/Syntax.h"

#include "llvm/Support/MemoryBuffer.h"

namespace fir {
namespace {

/// Normalizes `type` and returns its datatype. Null if it has none, or mentions a bound variable.
const Datatype *datatypeIn(Types &types, Type &type) {
  type = type && type->reach == 0 ? types.headNormal(type) : nullptr;
  return type ? datatypeOf(type) : nullptr;
}

/// Parses a value guided by its type, so constructors are looked up in the type and not in a scope.
class ValueReader {
public:
  ValueReader(Context &context, Source source)
      : context(context), lexer(context, source, false), token(lexer.next()) {}

  std::optional<size_t> tagIn(const Datatype &datatype) const {
    Token first = token;
    for (Lexer ahead = lexer; first.kind == Tok::LParen;)
      first = ahead.next();
    for (auto [tag, constructor] : llvm::enumerate(datatype.constructors))
      if (first.kind == Tok::Name &&
          constructor.var->name.str() ==
              (first.text.front() == '`' ? unquoteName(first.text) : first.text.str()))
        return tag;
    return std::nullopt;
  }

  Term *whole(Type type) {
    Term *result = value(type, /*mayHaveFields=*/true);
    if (token.kind != Tok::End)
      refuse("the end of the value");
    return result;
  }

private:
  [[noreturn]] void refuse(const Twine &expected) const {
    lexer.fail(token.text.data(), "expected " + expected + ", found " +
                                      (token.kind == Tok::End ? "the end" : quoted(token.text)));
  }

  bool consume(Tok kind) { return token.kind == kind && (token = lexer.next(), true); }

  /// Consumes one token, or a whole bracketed group, and returns its text.
  StringRef group() {
    const char *start = token.text.begin();
    const char *end = start;
    for (int depth = 0; token.kind != Tok::End && (end == start || depth > 0);
         token = lexer.next()) {
      depth += int(token.kind == Tok::LParen || token.kind == Tok::LBrace) -
               int(token.kind == Tok::RParen || token.kind == Tok::RBrace);
      end = token.text.end();
    }
    return {start, size_t(end - start)};
  }

  Term *value(Type type, bool mayHaveFields) {
    checkStack();
    const Datatype *datatype = datatypeIn(context.types, type);
    if (!datatype)
      return constant(type);
    if (consume(Tok::LParen)) {
      Term *inner = value(type, true);
      if (!consume(Tok::RParen))
        refuse("')'");
      return inner;
    }
    std::optional<size_t> tag = tagIn(*datatype);
    if (!tag)
      refuse("a constructor of " + quoted(datatype->name->name.str()));
    SmallVector<Type, 2> fieldTypes = fieldTypesOf(type, *tag);
    if (!mayHaveFields && !fieldTypes.empty())
      refuse("'(' before a constructor with fields");
    // Skip the constructor's name and any type arguments, which the type already gives.
    for (consume(Tok::Name); token.kind == Tok::LBrace;)
      group();
    SmallVector<Term *> fields;
    for (Type field : fieldTypes)
      fields.push_back(value(field, false));
    return Builder(context).constr(nullptr, *tag, fields);
  }

  Term *constant(Type type) {
    Token first = token;
    Result<Module> parsed = parse(context, group());
    const Constant *found = parsed ? asConstant(parsed->body) : nullptr;
    if (found && type && context.types.equivalent(found->type(), type))
      return parsed->body;
    token = first;
    refuse("a constant of type " + toString(context, type));
  }

  Context &context;
  Lexer lexer;
  Token token;
};

/// Rewrites the evaluator's text, which is made of `(constr i ...)`, `(con ...)` and `<function>`.
class ValueNamer {
public:
  ValueNamer(Context &context, StringRef text) : context(context), rest(text) {}

  void value(Type type, bool isField) {
    checkStack();
    rest = rest.ltrim();
    size_t tag = 0;
    if (rest.consume_front("<function>"))
      out << "<function>";
    else if (rest.consume_front("(constr ") && !rest.consumeInteger(10, tag))
      constructor(type, tag, isField);
    else
      constant(isField);
  }

  Output out;

private:
  void constructor(Type type, size_t tag, bool isField) {
    const Datatype *datatype = datatypeIn(context.types, type);
    bool isKnown = (datatype || (type && type->tag == TypeTag::Sum)) && tag < numAlternatives(type);
    SmallVector<Type, 2> fields = isKnown ? fieldTypesOf(type, tag) : SmallVector<Type, 2>();
    bool needsParens = isField && !(datatype && rest.starts_with(")"));
    out << (needsParens ? "(" : "");
    if (datatype && isKnown)
      out.name(datatype->constructors[tag].var->name.str(), false);
    else
      out << "constr " << std::to_string(tag);
    for (size_t index = 0; !rest.consume_front(")"); ++index) {
      out << ' ';
      value(index < fields.size() ? fields[index] : nullptr, true);
    }
    out << (needsParens ? ")" : "");
  }

  void constant(bool isField) {
    StringRef text = takeTerm(rest);
    Result<Module> parsed = parse(context, text, Syntax::Uplc);
    std::string own =
        parsed ? StringRef(print(Module{&context, parsed->body}).take()).trim().str() : text.str();
    out << (isField && StringRef(own).starts_with("con ") ? "(" + own + ")" : own);
  }

  Context &context;
  StringRef rest;
};

} // namespace

Term *readNamedValue(Context &context, StringRef text, StringRef file, Type type) {
  const Datatype *datatype = datatypeIn(context.types, type);
  if (!datatype)
    return nullptr;
  Source source = context.addSource(file, llvm::MemoryBuffer::getMemBufferCopy(text));
  // The text may be in another notation, which FIR's lexer refuses. That is no error here.
  Result<bool> isNamed =
      attempt([&] { return ValueReader(context, source).tagIn(*datatype).has_value(); });
  return isNamed && *isNamed ? ValueReader(context, source).whole(type) : nullptr;
}

std::string withConstructorNames(const Module &program, size_t numArgs, StringRef result) {
  Types &types = program.context->types;
  Type type = program.type;
  for (; type && numArgs > 0; --numArgs) {
    type = type->reach == 0 ? types.headNormal(type) : type;
    type =
        type->tag == TypeTag::Arrow || type->tag == TypeTag::Forall ? type->parts.back() : nullptr;
  }
  ValueNamer namer(*program.context, result);
  namer.value(type, /*isField=*/false);
  return namer.out.take();
}

} // namespace fir
