#include "Plutus/Machine/Code.h"

#include "Support/Limits.h"
#include "Syntax/Output.h"
#include "fir/Support/Stack.h"

namespace fir::plutus {
namespace {

class Compiler {
public:
  Compiler(Arena &arena, const Context &context) : arena(arena), levels(context) {}

  const Code *compile(Term *term, uint32_t depth) {
    checkStack();
    auto make = [&](TermTag tag, uint32_t number = 0, const Code *first = nullptr) {
      return arena.make<Code>(Code{
          .tag = tag, .number = number, .loc = term->loc, .first = first, .argument = nullptr});
    };
    Code *code = nullptr;
    switch (term->kind()) {
    case TermKind::VarRef:
      return make(TermTag::Var, depth - 1 - levels[asVar(term)]);
    case TermKind::Literal:
      code = make(TermTag::Constant);
      code->constant = asConstant(term);
      return code;
    case TermKind::BuiltinRef:
      return make(TermTag::Builtin, unsigned(cast<BuiltinRef>(term)->builtin()));
    case TermKind::Error:
      return make(TermTag::Error);
    case TermKind::Lam:
      levels[cast<Lam>(term)->param] = depth;
      code = make(TermTag::Lam, 0, compile(bodyOf(term), depth + 1));
      code->param = cast<Lam>(term)->param;
      return code;
    case TermKind::TyLam:
      return make(TermTag::Delay, 0, compile(bodyOf(term), depth));
    case TermKind::Apply: {
      const Code *function = compile(cast<Apply>(term)->callee(), depth);
      for (Term *arg : cast<Apply>(term)->args()) {
        function = code = make(isa<TypeArg>(arg) ? TermTag::Force : TermTag::Apply, 0, function);
        code->argument = isa<TypeArg>(arg) ? nullptr : compile(arg, depth);
      }
      return function;
    }
    case TermKind::Constr:
      code = make(TermTag::Constr);
      code->constrTag = cast<Constr>(term)->tag;
      return withItems(code, cast<Constr>(term)->fields(), depth);
    case TermKind::Case:
      code = make(TermTag::Case, 0, compile(cast<Case>(term)->scrutinee(), depth));
      return withItems(code, cast<Case>(term)->branches(), depth);
    default:
      fail(Blame::Usage, "the machine runs only erased programs without lets");
    }
  }

private:
  const Code *withItems(Code *code, ArrayRef<Term *> terms, uint32_t depth) {
    auto *items = static_cast<const Code **>(arena.allocate(terms.size() * sizeof(void *)));
    for (auto [index, term] : llvm::enumerate(terms))
      items[index] = compile(term, depth);
    code->items = items;
    code->number = terms.size();
    return code;
  }

  Arena &arena;
  VarMap<uint32_t> levels;
};

/// Writes a value on one line, with the variables of its closures replaced by their values.
class ValuePrinter {
public:
  void print(const Value *value) {
    checkLimits();
    switch (value->kind) {
    case Value::IsConstant:
      return out.classicConstant(value->constant);
    case Value::IsClosure:
      return print(value->code, value->env, binders.size());
    case Value::IsConstr:
      out << "(constr " << std::to_string(value->code->constrTag);
      for (const Value *field : ArrayRef(value->fields, value->code->number)) {
        out << ' ';
        print(field);
      }
      out << ')';
      return;
    case Value::IsBuiltin:
      return printBuiltin(infoOf(Builtin(value->code->number)), value->received, value->env);
    }
  }

  Output out;

private:
  void checkLimits() const {
    checkStack();
    if (out.size() > limits::evaluatorBytes / 8)
      fail(Blame::Limit, "the result is too large to print");
  }

  void printBuiltin(const BuiltinInfo &info, unsigned received, const Env *args) {
    if (received == 0)
      return void(out << "(builtin " << info.name << ')');
    bool isForce = received <= info.typeArity;
    out << (isForce ? "(force " : "[");
    printBuiltin(info, received - 1, isForce ? args : args->next);
    if (!isForce) {
      out << ' ';
      print(args->value);
    }
    out << (isForce ? ')' : ']');
  }

  void printBinder(size_t level) {
    out.name(binders[level]->name.str(), /*isClassic=*/true);
    out << '-' << std::to_string(level);
  }

  /// Prints part of a closure's code. The binders from `base` on lie within that code, and any
  /// other variable is looked up in `env`.
  void print(const Code *code, const Env *env, size_t base) {
    checkLimits();
    size_t local = binders.size() - base;
    auto part = [&](const Code *child) {
      out << ' ';
      print(child, env, base);
    };
    switch (code->tag) {
    case TermTag::Var:
      return code->number < local ? printBinder(binders.size() - 1 - code->number)
                                  : print(env->at(code->number - local));
    case TermTag::Constant:
      return out.classicConstant(code->constant);
    case TermTag::Builtin:
      return printBuiltin(infoOf(Builtin(code->number)), 0, nullptr);
    case TermTag::Apply:
      out << '[';
      print(code->first, env, base);
      part(code->argument);
      return void(out << ']');
    case TermTag::Lam:
      out << "(lam ";
      binders.push_back(code->param);
      printBinder(binders.size() - 1);
      part(code->first);
      binders.pop_back();
      break;
    case TermTag::Error:
      out << "(error";
      break;
    case TermTag::Delay:
    case TermTag::Force:
      out << (code->tag == TermTag::Delay ? "(delay" : "(force");
      part(code->first);
      break;
    case TermTag::Constr:
    case TermTag::Case:
      out << (code->tag == TermTag::Case ? "(case" : "(constr " + std::to_string(code->constrTag));
      if (code->first)
        part(code->first);
      for (const Code *item : ArrayRef(code->items, code->number))
        part(item);
    }
    out << ')';
  }

  SmallVector<const Var *> binders;
};

} // namespace

const Code *compile(Arena &arena, const Context &context, Term *term) {
  return Compiler(arena, context).compile(term, 0);
}

std::string describe(const Value *value) {
  ValuePrinter printer;
  printer.print(value);
  return printer.out.take();
}

} // namespace fir::plutus
