// Prints the classic notation of Plutus IR, or of Untyped Plutus Core for an erased module. Every
// binder gets a unique, so no name can capture another.

#include "Syntax/Output.h"
#include "fir/IR/Datatypes.h"
#include "fir/IR/Walk.h"

namespace fir {
namespace {

class ClassicPrinter {
public:
  explicit ClassicPrinter(const Module &module)
      : module(module), isTyped(!module.isErased), varUniques(*module.context) {}

  std::string program() {
    out << (module.allowsSums ? "(program 1.1.0" : "(program 1.0.0");
    // Plutus IR has no `case` on a datatype.
    printSpaced(isTyped ? withMatchers(*module.context, module.body) : module.body, 0);
    out << ")\n";
    return out.take();
  }

private:
  bool fits(Term *term) const { return out.fits(term, 7); }

  /// Uniques are given in the order of first mention. 0 means none yet.
  void printName(Name name, uint32_t &unique) {
    if (unique == 0)
      unique = ++uniques;
    StringRef text = name ? name.str() : "X";
    // Plutus must read untyped text, and takes only visible ASCII. The unique keeps names apart.
    auto isLegible = [](char c) { return c > ' ' && c <= '~' && c != '`'; };
    out.name(isTyped || llvm::all_of(text, isLegible) ? text : "x", /*isClassic=*/true);
    (out << '-').number(unique - 1);
  }
  void printName(Var *var) { printName(var->name, varUniques[var]); }
  void printName(TyVar *var) { printName(var->name, tyVarUniques[var]); }

  // Each of these starts with a space.

  void printKind(Kind kind) {
    checkStack();
    out.expectNodes(0);
    if (kind->isStar())
      return void(out << " (type)");
    out << " (fun";
    printKind(kind->from);
    printKind(kind->to);
    out << ')';
  }

  void printType(Type type) {
    if (!isTyped)
      return;
    out << ' ';
    printBareType(type);
  }

  void printDeclaration(TyVar *var) {
    out << " (tyvardecl ";
    printName(var);
    printKind(var->kind);
    out << ')';
  }

  void printDeclaration(Var *var, Type type) {
    out << " (vardecl ";
    printName(var);
    printType(type);
    out << ')';
  }

  void printSpaced(Term *term, unsigned indent) {
    out.separate(fits(term), indent);
    print(term, indent);
  }

  void printBareType(Type type) {
    checkStack();
    out.expectNodes(type->size);
    switch (type->tag) {
    case TypeTag::Free:
      return printName(type->var);
    case TypeTag::Bound: {
      auto &[name, unique] = binders[binders.size() - 1 - type->index];
      return printName(name, unique);
    }
    case TypeTag::Builtin:
      return void(out << "(con " << nameOf(type->builtin) << ')');
    case TypeTag::Forall:
    case TypeTag::Lambda:
      out << (type->tag == TypeTag::Forall ? "(all " : "(lam ");
      printName(type->name, binders.emplace_back(type->name, 0).second);
      printKind(type->binderKind);
      printType(type->parts[0]);
      binders.pop_back();
      return void(out << ')');
    case TypeTag::Apply:
    case TypeTag::Product:
      out << '[';
      llvm::interleave(type->parts, [&](Type part) { printBareType(part); }, [&] { out << ' '; });
      return void(out << ']');
    default:
      out << (type->tag == TypeTag::Arrow ? "(fun" : type->tag == TypeTag::Fix ? "(ifix" : "(sop");
      for (Type part : type->parts)
        printType(part);
      out << ')';
    }
  }

  void print(Term *term, unsigned indent) {
    checkStack();
    if (Var *var = asVar(term))
      return printName(var);
    if (const Constant *value = asConstant(term))
      return out.classicConstant(value);
    if (auto *apply = dyn_cast<Apply>(term))
      return printApplication(apply, indent);
    if (isa<Let, LetRec>(term))
      return printLets(term, indent);
    bool flat = fits(term);
    printOpening(term);
    forEachChild(term, [&](Term *child) {
      bool isChain = isa<Lam, TyLam>(term) && isa<Lam, TyLam>(child);
      out.separate(flat, indent + (isChain ? 0 : 2));
      print(child, indent + (isChain ? 0 : 2));
    });
    out << ')';
  }

  /// A form up to its subterms.
  void printOpening(Term *term) {
    if (auto *builtin = dyn_cast<BuiltinRef>(term)) {
      out << "(builtin " << infoOf(builtin->builtin()).name;
    } else if (auto *lam = dyn_cast<Lam>(term)) {
      out << "(lam ";
      printName(lam->param);
      printType(lam->param->type);
    } else if (auto *tyLam = dyn_cast<TyLam>(term)) {
      out << (isTyped ? "(abs " : "(delay");
      if (isTyped) {
        printName(tyLam->param);
        printKind(tyLam->param->kind);
      }
    } else if (auto *constr = dyn_cast<Constr>(term)) {
      out << "(constr";
      printType(constr->type);
      out << ' ' << std::to_string(constr->tag);
    } else if (auto *match = dyn_cast<Case>(term)) {
      out << "(case";
      printType(match->type);
    } else {
      out << (isa<Error>(term) ? "(error" : isa<Wrap>(term) ? "(iwrap" : "(unwrap");
      forEachType(term, [&](Type type) { printType(type); });
    }
  }

  void printApplication(Apply *apply, unsigned indent) {
    bool flat = fits(apply);
    for (Term *arg : llvm::reverse(apply->args()))
      out << (!isa<TypeArg>(arg) ? "[" : isTyped ? "{" : "(force ");
    print(apply->callee(), indent + 1);
    for (Term *arg : apply->args()) {
      if (auto *typeArg = dyn_cast<TypeArg>(arg)) {
        printType(typeArg->type);
        out << (isTyped ? '}' : ')');
      } else {
        out.separate(flat || fits(arg), indent + 2);
        print(arg, indent + 2);
        out << ']';
      }
    }
  }

  void printLets(Term *term, unsigned indent) {
    if (!isTyped)
      fail(Blame::Usage, "Untyped Plutus Core has no 'let'; lower the program first");
    size_t opened = 0;
    for (; isa<Let, LetRec>(term); term = bodyOf(term), ++opened) {
      out << (isa<Let>(term) ? "(let (nonrec)" : "(let (rec)");
      for (Binding &binding : bindingsOf(term)) {
        out.newline(indent + 2);
        printBinding(binding, indent + 4);
      }
      out.newline(indent);
    }
    print(term, indent);
    out.repeat(opened, ')');
  }

  void printBinding(Binding &binding, unsigned indent) {
    if (binding.bindsTerm()) {
      out << (binding.sort == Binding::Strict ? "(termbind (strict)" : "(termbind (nonstrict)");
      printDeclaration(binding.var, binding.var->type);
      printSpaced(binding.value, indent);
    } else if (binding.sort == Binding::TypeDef) {
      out << "(typebind";
      printDeclaration(binding.tyVar);
      printType(binding.definition);
    } else {
      printDatatype(*binding.datatype, indent);
    }
    out << ')';
  }

  void printDatatype(Datatype &datatype, unsigned indent) {
    out << "(datatypebind (datatype";
    printDeclaration(datatype.name);
    for (TyVar *param : datatype.params)
      printDeclaration(param);
    out << ' ';
    printName(datatype.matcher);
    Builder b(*module.context);
    for (Constructor &constructor : datatype.constructors) {
      out.newline(indent - 1);
      printDeclaration(constructor.var,
                       b.types.arrows(constructor.fields, b.appliedType(datatype)));
    }
    out << ')';
  }

  const Module &module;
  bool isTyped;
  Output out;
  uint32_t uniques = 0;
  VarMap<uint32_t> varUniques;
  DenseMap<TyVar *, uint32_t> tyVarUniques;
  /// The binders that enclose this part of a type, innermost last.
  SmallVector<std::pair<Name, uint32_t>> binders;
};

} // namespace

std::string printClassic(const Module &module) { return ClassicPrinter(module).program(); }

} // namespace fir
