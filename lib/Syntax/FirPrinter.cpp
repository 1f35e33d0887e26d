// Prints terms in the paper's notation.

#include "Syntax/TypePrinter.h"
#include "fir/IR/Walk.h"

namespace fir {
namespace {

using Place = TypePrinter::Place;

/// The indentation of a line that goes on with parameters or constructors.
constexpr unsigned continuation = 4;

class FirPrinter {
public:
  explicit FirPrinter(const Module &module)
      : context(*module.context), isErased(module.isErased), isScript(!module.isTypable),
        types(context, out), names(context, out), slots(context) {}

  /// The large closed types that would be printed more than once, parts first.
  std::vector<Type> findRecurringTypes(Term *body) {
    llvm::MapVector<Type, unsigned> timesMet;
    types.timesMet = &timesMet;
    print(body, 0);
    std::vector<Type> recurring;
    for (auto [type, times] : timesMet)
      if (times > 1)
        recurring.push_back(type);
    return recurring;
  }

  std::string program(Term *body, ArrayRef<Type> aliased) {
    std::vector<TyVar *> aliases;
    for (auto [index, type] : llvm::enumerate(aliased))
      aliases.push_back(
          context.newTyVar(context.name("T" + std::to_string(index + 1)), type->kind, {}));
    auto printAll = [&] {
      for (auto [alias, meaning] : llvm::zip(aliases, aliased))
        types.defineAlias(alias, meaning);
      print(body, 0);
      types.forgetAliases();
    };
    out.reserve(size_t(context.numVars()) * 32);
    printAll();
    bool termsClashed = names.restart();
    if (types.names.restart() || termsClashed) {
      out = Output();
      lastFitting = nullptr;
      printAll();
    }
    out << '\n';
    return out.take();
  }

private:
  /// A term that fits is often asked about twice in a row: by its parent, and for itself.
  bool fits(Term *term) {
    lastFitting = term == lastFitting || out.fits(term, 1) ? term : nullptr;
    return lastFitting != nullptr;
  }

  void declare(Var *var, Namer::Slot group = UINT32_MAX) {
    slots[var] = names.declare(var->name, group);
  }

  void printName(Var *var) { names.use(var->name, slots[var]); }

  void printBuiltin(Builtin builtin) {
    Name &name = builtinNames[unsigned(builtin)];
    if (!name)
      name = context.name(infoOf(builtin).name);
    names.useBuiltin(name);
  }

  void annotate(Type type) {
    if (isErased)
      return;
    out << " : ";
    types.print(type);
  }

  void printBraced(Type type) {
    out << '{';
    types.print(type);
    out << '}';
  }

  void printKeyword(StringRef keyword, Type annotation) {
    out << keyword;
    if (isErased)
      return;
    out << ' ';
    printBraced(annotation);
  }

  static bool hasBareSyntax(const Constant *value) { return value->form() <= BuiltinType::Bool; }

  bool needsParens(Term *term, Place place) const {
    if (place == Place::Anywhere || isa<VarRef, BuiltinRef, TypeArg>(term))
      return false;
    if (const Constant *value = asConstant(term))
      return !hasBareSyntax(value);
    if (isa<Error>(term))
      return !isErased && place == Place::Argument;
    return place == Place::Argument || isa<Lam, TyLam, Let, LetRec, Unwrap, Wrap>(term);
  }

  void print(Term *term, unsigned indent, Place place = Place::Anywhere) {
    if (needsParens(term, place))
      return printParenthesized(term, indent);
    switch (term->kind()) {
    case TermKind::VarRef:
      return printName(asVar(term));
    case TermKind::Literal:
      return printLiteral(asConstant(term));
    case TermKind::BuiltinRef:
      return printBuiltin(cast<BuiltinRef>(term)->builtin());
    case TermKind::Apply:
      return printApplication(cast<Apply>(term), indent);
    default:
      return printOther(term, indent);
    }
  }

  void printParenthesized(Term *term, unsigned indent) {
    out << '(';
    print(term, indent + 1);
    out << ')';
  }

  void printOther(Term *term, unsigned indent) {
    checkStack();
    switch (term->kind()) {
    case TermKind::Error:
      return printKeyword("error", cast<Error>(term)->type);
    case TermKind::TypeArg:
      return isErased ? void(out << "{}") : printBraced(cast<TypeArg>(term)->type);
    case TermKind::Wrap:
      out << "wrap ";
      types.print(cast<Wrap>(term)->pattern, Place::Argument);
      out.separate(types.fits(cast<Wrap>(term)->index, 2), indent + 2);
      types.print(cast<Wrap>(term)->index, Place::Argument);
      return printArgument(cast<Wrap>(term)->value, indent);
    case TermKind::Unwrap:
      out << "unwrap";
      return printArgument(cast<Unwrap>(term)->value, indent);
    case TermKind::Constr:
      return printConstr(cast<Constr>(term), indent);
    case TermKind::Case:
      return printCase(cast<Case>(term), indent);
    default:
      return printBinderChain(term, indent);
    }
  }

  void printLiteral(const Constant *value) {
    if (!hasBareSyntax(value)) {
      out << "con ";
      printBraced(value->type());
      out << ' ';
    }
    out.constant(value, /*isClassic=*/false);
  }

  void printArgument(Term *arg, unsigned indent) {
    out.separate(fits(arg), indent + 2);
    print(arg, indent + 2, Place::Argument);
  }

  void printApplication(Apply *apply, unsigned indent) {
    checkStack();
    bool allFit = fits(apply);
    bool staysOnLine = allFit || fits(apply->callee());
    print(apply->callee(), indent, Place::Head);
    for (Term *arg : apply->args()) {
      staysOnLine = allFit || (staysOnLine && fits(arg));
      out.separate(staysOnLine, indent + 2);
      print(arg, indent + 2, Place::Argument);
    }
  }

  void printList(ArrayRef<Term *> items, bool flat, unsigned indent) {
    out.separate(flat || items.empty(), indent + 2);
    out << '[';
    llvm::interleave(
        items, [&](Term *item) { print(item, indent + 3); },
        [&] { (out << ',').separate(flat, indent + 3); });
    out << ']';
  }

  void printConstr(Constr *constr, unsigned indent) {
    bool flat = fits(constr);
    printKeyword("constr", constr->type);
    out << ' ' << std::to_string(constr->tag);
    printList(constr->fields(), flat, indent);
  }

  void printCase(Case *match, unsigned indent) {
    bool flat = fits(match);
    printKeyword("case", match->type);
    out << ' ';
    print(match->scrutinee(), indent + 2, Place::Argument);
    if (flat || !isScript || match->branches().size() != 1 || !isa<Lam>(match->branches()[0]))
      return printList(match->branches(), flat, indent);
    // Scripts take Data apart in long chains of these, which read best as lets do.
    Namer::Slot outer = names.depth();
    out << " [";
    Term *body = printParameters(cast<Lam>(match->branches()[0]));
    out.newline(indent);
    print(body, indent);
    out << ']';
    names.leave(outer);
  }

  /// Lets and lambdas around a term. It is a loop because programs have millions in a row.
  void printBinderChain(Term *term, unsigned indent) {
    Namer::Slot outerTerms = names.depth();
    Namer::Slot outerTypes = types.names.depth();
    while (isa<Lam, TyLam, Let, LetRec>(term)) {
      if (isa<Let, LetRec>(term)) {
        printLet(term, indent);
        out.newline(indent);
        term = bodyOf(term);
        continue;
      }
      term = isa<Lam>(term) ? printParameters(cast<Lam>(term)) : printTypeParameters(term);
      bool staysOnLine = isa<Lam, TyLam>(term) ? parameterFits(term) : fits(term);
      indent += staysOnLine ? 0 : 2;
      out.separate(staysOnLine, indent);
    }
    print(term, indent);
    names.leave(outerTerms);
    types.names.leave(outerTypes);
  }

  bool parameterFits(Term *abstraction) const {
    constexpr int64_t punctuation = 7;
    auto *lam = dyn_cast<Lam>(abstraction);
    return lam ? types.fits(lam->param->type, widthOfName(lam->param->name.str()) + punctuation)
               : out.room() > punctuation;
  }

  /// Prints a run of lambdas up to the dot, and returns their body.
  Term *printParameters(Lam *first) {
    bool parenthesized = !isErased && isa<Lam>(first->body);
    Term *term = first;
    for (; auto *lam = dyn_cast<Lam>(term); term = lam->body) {
      lam == first ? void(out << '\\') : out.separateWithin(parameterFits(lam), continuation);
      out << (parenthesized ? "(" : "");
      declare(lam->param);
      printName(lam->param);
      annotate(lam->param->type);
      out << (parenthesized ? ")" : "");
    }
    out << '.';
    return term;
  }

  Term *printTypeParameters(Term *first) {
    out << "/\\";
    Term *term = first;
    for (; auto *lam = dyn_cast<TyLam>(term); term = lam->body) {
      out << (lam == first ? "" : " ");
      if (!lam->param) {
        out << '_';
        continue;
      }
      types.declare(lam->param);
      types.printBinder(lam->param);
    }
    out << '.';
    return term;
  }

  void declareAll(MutableArrayRef<Binding> bindings) {
    Namer::Slot termGroup = names.depth();
    Namer::Slot typeGroup = types.names.depth();
    for (Binding &binding : bindings)
      forEachBinder(
          binding, [&](Var *var) { declare(var, termGroup); },
          [&](TyVar *var) { types.declare(var, typeGroup); });
  }

  // The name of a non-recursive binding is printed before the right-hand side, where it is not yet
  // in scope. So it is declared, and hidden until then.
  void printLet(Term *let, unsigned indent) {
    bool isRecursive = isa<LetRec>(let);
    Namer::Slot outerTerms = names.depth();
    Namer::Slot outerTypes = types.names.depth();
    declareAll(bindingsOf(let));
    Namer::Slot ownTerms = names.depth();
    Namer::Slot ownTypes = types.names.depth();
    if (!isRecursive) {
      names.hide(outerTerms);
      types.names.hide(outerTypes);
    }
    out << (isRecursive ? "let rec " : "let ");
    llvm::interleave(
        bindingsOf(let), [&](Binding &binding) { printBinding(binding, indent, isRecursive); },
        [&] { (out << ';').newline(indent + 8); });
    out << " in";
    if (!isRecursive) {
      names.reveal(outerTerms, ownTerms);
      types.names.reveal(outerTypes, ownTypes);
    }
  }

  void printBinding(Binding &binding, unsigned indent, bool isRecursive) {
    if (binding.sort == Binding::Data)
      return printDatatype(*binding.datatype);
    if (binding.sort == Binding::TypeDef) {
      types.spell(binding.tyVar);
      out << " :: ";
      types.print(binding.tyVar->kind);
      out << " = ";
      return types.print(binding.definition);
    }
    if (binding.sort == Binding::Lazy)
      out << '~';
    names.spell(slots[binding.var]);
    annotate(binding.var->type);
    out << " =";
    indent += isRecursive ? 10 : 2;
    out.separate(fits(binding.value), indent);
    print(binding.value, indent);
  }

  void printDatatype(Datatype &datatype) {
    out << "data ";
    types.spell(datatype.name);
    Namer::Slot outer = types.names.depth();
    for (TyVar *param : datatype.params) {
      types.declare(param);
      out << ' ';
      types.printBinder(param);
    }
    out << " = (";
    for (Constructor &constructor : datatype.constructors) {
      if (&constructor != datatype.constructors.begin())
        (out << ',')
            .separateWithin(types.fits(context.types.product(constructor.fields),
                                       widthOfName(constructor.var->name.str())),
                            continuation);
      names.spell(slots[constructor.var]);
      out << '(';
      for (auto [index, field] : llvm::enumerate(constructor.fields)) {
        if (index > 0)
          (out << ',').separateWithin(types.fits(field), 2 * continuation);
        types.print(field);
      }
      out << ')';
    }
    out << ") with ";
    names.spell(slots[datatype.matcher]);
    types.names.leave(outer);
  }

  Context &context;
  bool isErased;
  bool isScript;
  Output out;
  TypePrinter types;
  Namer names;
  VarMap<Namer::Slot> slots;
  Name builtinNames[numBuiltins];
  Term *lastFitting = nullptr;
};

} // namespace

std::string printFir(const Module &module, bool usesAliases) {
  std::vector<Type> aliased;
  if (usesAliases)
    aliased = FirPrinter(module).findRecurringTypes(module.body);
  return FirPrinter(module).program(module.body, aliased);
}

} // namespace fir
