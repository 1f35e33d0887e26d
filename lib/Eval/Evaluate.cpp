// The reference evaluator. It runs lets and datatypes directly and shares no code with their
// lowering, so it can judge that lowering. It keeps its own stack of frames, so tail calls take no
// room and deep recursion cannot overflow the native stack.

#include "fir/Eval/Evaluate.h"

#include "Eval/Environment.h"
#include "Support/Limits.h"
#include "fir/Eval/Builtins.h"
#include "fir/Support/Stack.h"
#include "fir/Syntax/Syntax.h"

#include <variant>

namespace fir {
namespace {

struct Value;
using Env = Environment<Value *>;

/// A lambda or a type abstraction.
struct Closure {
  Term *term;
  const Env *env;
};

/// A term that is evaluated at each use of its variable, or in lazy mode only at the first.
struct Suspension {
  Term *term;
  const Env *env;
};

struct Constructed {
  uint64_t tag;
  MutableArrayRef<Value *> fields;
};

/// A built-in, constructor or matcher that waits for arguments.
struct Primitive {
  enum Sort : uint8_t { Function, Constructor, Matcher };
  Sort sort;
  /// Which built-in or constructor; for a matcher, how many branches.
  uint32_t index;
  uint32_t missing;
  /// The term arguments that it has been given, last first. `missing` also counts type arguments.
  const Env *args;
};

struct Value : std::variant<const Constant *, Closure, Suspension, Constructed, Primitive> {
  using variant::variant;

  template <typename T>
  T *as() {
    return std::get_if<T>(this);
  }
  const Constant *constant() { return as<const Constant *>() ? *as<const Constant *>() : nullptr; }
};

// The frames of the stack. Each says what to do with the value that is being computed.

/// Apply it to these arguments.
struct ApplyTo {
  ArrayRef<Term *> args;
  const Env *env;
};
/// Apply it to this value.
struct ApplyToValue {
  Value *arg;
};
/// Pass it to this function.
struct PassTo {
  Value *function;
};
struct StoreField {
  Constr *term;
  const Env *env;
  Value *result;
  size_t index;
};
struct Select {
  Case *term;
  const Env *env;
};
struct Bind {
  Let *term;
  const Env *env;
};
/// Bind it to a member of a recursive group, in the environment of the group's body.
struct BindMember {
  LetRec *term;
  size_t index;
  const Env *inGroup;
  const Env *forBody;
};
/// Remember it as this suspension's value.
struct Update {
  Value *suspension;
};
/// Go on with this call, which was waiting for the value of a suspended argument.
struct Retry {
  Primitive call;
};

using Frame = std::variant<ApplyTo, ApplyToValue, PassTo, StoreField, Select, Bind, BindMember,
                           Update, Retry>;

class Evaluator {
public:
  Evaluator(Context &context, EvalOptions options, Outcome &outcome)
      : options(options), outcome(outcome), constants(arena, context.types),
        builtins(context, constants), levels(context) {}

  void run(Term *program, ArrayRef<Term *> args) {
    if (!args.empty())
      stack.emplace_back(ApplyTo{args, nullptr});
    enter(program, nullptr);
    std::string text;
    if (finish() && describe(value, text))
      outcome.text = std::move(text);
  }

private:
  /// Runs until the stack is empty, and returns whether there is a value.
  bool finish() {
    while (outcome.status == Outcome::Returned) {
      if (control) {
        step(std::exchange(control, nullptr));
      } else if (stack.empty()) {
        return true;
      } else {
        if (options.observer)
          options.observer->resume(stack.size());
        Frame frame = stack.pop_back_val();
        std::visit([&](auto &next) { resume(next); }, frame);
      }
    }
    return false;
  }

  void stop(Outcome::Status status, const Twine &why) {
    outcome.status = status;
    outcome.text = why.str();
    outcome.loc = loc;
  }

  void enter(Term *term, const Env *scope) {
    control = term;
    env = scope;
  }

  /// Hands `result` to the top frame, after evaluating it if it is suspended.
  void returnValue(Value *result) {
    if (auto *suspension = result->as<Suspension>()) {
      if (options.lazy)
        stack.emplace_back(Update{result});
      return enter(suspension->term, suspension->env);
    }
    value = result;
  }

  template <typename T>
  Value *make(T contents) {
    return new (arena.allocate(sizeof(Value))) Value(contents);
  }

  /// A variable is always bound at the same depth, which `levels` records for `lookup`.
  const Env *bind(const Env *scope, Var *var, Value *bound) {
    scope = Env::push(arena, scope, bound);
    levels[var] = scope->size;
    return scope;
  }

  Value *lookup(const Env *scope, Var *var) { return scope->at(scope->size - levels[var]); }

  void step(Term *term) {
    loc = term->loc;
    if (options.observer)
      options.observer->step(loc, stack.size(), 0, 0);
    if (++outcome.steps > options.maxSteps)
      return stop(Outcome::Exhausted,
                  "the limit of " + Twine(options.maxSteps) + " steps was reached");
    if (arena.bytesUsed() + stack.size_in_bytes() + logBytes > limits::evaluatorBytes)
      return stop(Outcome::Exhausted, "the limit of 1 GiB of memory was reached");
    switch (term->kind()) {
    case TermKind::VarRef:
      return returnValue(lookup(env, asVar(term)));
    case TermKind::Literal:
      return returnValue(make(asConstant(term)));
    case TermKind::BuiltinRef: {
      Builtin builtin = cast<BuiltinRef>(term)->builtin();
      return returnValue(
          make(Primitive{Primitive::Function, unsigned(builtin), infoOf(builtin).arity(), {}}));
    }
    case TermKind::Error:
    case TermKind::TypeArg:
      return stop(Outcome::Failed, "the program reached 'error'");
    case TermKind::Lam:
    case TermKind::TyLam:
      return returnValue(make(Closure{term, env}));
    case TermKind::Apply:
      stack.emplace_back(ApplyTo{cast<Apply>(term)->args(), env});
      return enter(cast<Apply>(term)->callee(), env);
    case TermKind::Wrap:
      return enter(cast<Wrap>(term)->value, env);
    case TermKind::Unwrap:
      return enter(cast<Unwrap>(term)->value, env);
    case TermKind::Constr:
      return construct(cast<Constr>(term));
    case TermKind::Case:
      stack.emplace_back(Select{cast<Case>(term), env});
      return enter(cast<Case>(term)->scrutinee(), env);
    case TermKind::Let:
      return let(cast<Let>(term));
    case TermKind::LetRec:
      return letRec(cast<LetRec>(term));
    }
  }

  // Application.

  void resume(ApplyTo &frame) {
    Term *arg = frame.args.front();
    if (frame.args.size() > 1)
      stack.emplace_back(ApplyTo{frame.args.drop_front(), frame.env});
    loc = arg->loc;
    if (isa<TypeArg>(arg))
      return apply(value, nullptr);
    if (options.lazy)
      return apply(value, make(Suspension{arg, frame.env}));
    stack.emplace_back(PassTo{value});
    enter(arg, frame.env);
  }

  void resume(ApplyToValue &frame) { apply(value, frame.arg); }
  void resume(PassTo &frame) { apply(frame.function, value); }
  void resume(Update &frame) { *frame.suspension = *value; }
  void resume(Retry &frame) { finishCall(frame.call); }

  /// A null `arg` stands for a type argument.
  void apply(Value *function, Value *arg) {
    if (auto *closure = function->as<Closure>()) {
      auto *lam = dyn_cast<Lam>(closure->term);
      if ((lam != nullptr) != (arg != nullptr))
        return stop(Outcome::Stuck, "a term and a type are confused in an application");
      return enter(bodyOf(closure->term), lam ? bind(closure->env, lam->param, arg) : closure->env);
    }
    if (!function->as<Primitive>())
      return stop(Outcome::Stuck, "a value that is no function is given an argument");
    Primitive call = *function->as<Primitive>();
    if (arg)
      call.args = Env::push(arena, call.args, arg);
    --call.missing == 0 ? finishCall(call) : returnValue(make(call));
  }

  void applyToFields(ArrayRef<Value *> fields) {
    for (Value *field : llvm::reverse(fields))
      stack.emplace_back(ApplyToValue{field});
  }

  /// Runs a primitive that has all of its arguments.
  void finishCall(const Primitive &call) {
    SmallVector<Value *, 8> args;
    for (const Env *cell = call.args; cell; cell = cell->next)
      args.push_back(cell->value);
    std::ranges::reverse(args);
    if (call.sort == Primitive::Constructor)
      return returnValue(make(Constructed{call.index, arena.copy<Value *>(args)}));
    if (call.sort == Primitive::Function && args.size() != infoOf(Builtin(call.index)).termArity)
      return stop(Outcome::Stuck, "a term and a type are confused in an application");

    for (auto [index, arg] : llvm::enumerate(args)) {
      bool isNeeded = call.sort == Primitive::Matcher
                          ? index == 0
                          : builtins.inspects(Builtin(call.index), index);
      if (isNeeded && arg->as<Suspension>()) {
        stack.emplace_back(Retry{call});
        return returnValue(arg);
      }
    }
    if (call.sort == Primitive::Function)
      return callBuiltin(Builtin(call.index), args);
    auto *scrutinee = args.empty() ? nullptr : args[0]->as<Constructed>();
    if (!scrutinee || scrutinee->tag >= args.size() - 1)
      return stop(Outcome::Stuck, "a matcher is given a value that is not of its datatype");
    applyToFields(scrutinee->fields);
    returnValue(args[1 + scrutinee->tag]);
  }

  void callBuiltin(Builtin builtin, ArrayRef<Value *> args) {
    SmallVector<const Constant *, 6> operands;
    for (Value *arg : args)
      operands.push_back(arg->constant());
    StringRef name = infoOf(builtin).name;
    if (!builtins.accepts(builtin, operands))
      return stop(Outcome::Stuck, name + " is given an argument of the wrong type");
    if (infoOf(builtin).behaviour == BuiltinInfo::Logs)
      logBytes += outcome.logs.emplace_back(operands[0]->bytes()).size() + sizeof(std::string);
    BuiltinResult result = builtins.call(builtin, operands, options.semantics);
    switch (result.status) {
    case BuiltinResult::Selected:
      return returnValue(args[result.index]);
    case BuiltinResult::Failed:
      return stop(Outcome::Failed, name + " failed");
    case BuiltinResult::Unsupported:
      return stop(Outcome::Unsupported, "evaluating " + name + " is not supported");
    case BuiltinResult::Computed:
      if (result.value->weight() <= limits::constantWeight)
        return returnValue(make(result.value));
      [[fallthrough]];
    case BuiltinResult::OverCap:
      outcome.metOperandCap = result.status == BuiltinResult::OverCap;
      return stop(Outcome::Exhausted, name + " met a constant that is too large");
    }
  }

  // Sums of products.

  void construct(Constr *term) {
    SmallVector<Value *, 8> fields;
    for (Term *field : term->fields())
      fields.push_back(options.lazy ? make(Suspension{field, env}) : nullptr);
    Value *result = make(Constructed{term->tag, arena.copy<Value *>(fields)});
    evaluateField({term, env, result, options.lazy ? fields.size() : 0});
  }

  void evaluateField(const StoreField &frame) {
    if (frame.index == frame.term->fields().size())
      return returnValue(frame.result);
    stack.emplace_back(frame);
    enter(frame.term->fields()[frame.index], frame.env);
  }

  void resume(StoreField &frame) {
    frame.result->as<Constructed>()->fields[frame.index++] = value;
    evaluateField(frame);
  }

  void resume(Select &frame) {
    ArrayRef<Term *> branches = frame.term->branches();
    loc = frame.term->loc;
    std::optional<size_t> index;
    if (auto *constructed = value->as<Constructed>()) {
      index = constructed->tag;
      applyToFields(constructed->fields);
    } else if (const Constant *constant = value->constant()) {
      SmallVector<const Constant *, 2> fields;
      index = selectBranch(constant, branches.size(), fields);
      for (const Constant *field : llvm::reverse(fields))
        stack.emplace_back(ApplyToValue{make(field)});
    } else {
      return stop(Outcome::Stuck, "'case' is given a function");
    }
    if (!index || *index >= branches.size())
      return stop(Outcome::Failed, "'case' has no branch for its value");
    enter(branches[*index], frame.env);
  }

  // Bindings.

  /// Binds what needs no evaluation: a datatype's functions, or a suspended term.
  const Env *bindUnevaluated(const Env *scope, const Binding &binding, const Env *inGroup) {
    if (binding.bindsTerm())
      return bind(scope, binding.var, make(Suspension{binding.value, inGroup}));
    if (binding.sort == Binding::TypeDef)
      return scope;
    const Datatype &datatype = *binding.datatype;
    auto numParams = uint32_t(datatype.params.size());
    uint32_t tag = 0;
    for (const Constructor &constructor : datatype.constructors) {
      auto arity = uint32_t(numParams + constructor.fields.size());
      scope = bind(scope, constructor.var,
                   arity == 0 ? make(Constructed{tag, {}})
                              : make(Primitive{Primitive::Constructor, tag, arity, {}}));
      ++tag;
    }
    return bind(scope, datatype.matcher,
                make(Primitive{Primitive::Matcher, tag, numParams + 2 + tag, {}}));
  }

  bool isEager(const Binding &binding) const {
    return binding.sort == Binding::Strict && !options.lazy;
  }

  void let(Let *term) {
    if (!isEager(term->binding))
      return enter(term->body, bindUnevaluated(env, term->binding, env));
    stack.emplace_back(Bind{term, env});
    enter(term->binding.value, env);
  }

  void resume(Bind &frame) {
    enter(frame.term->body, bind(frame.env, frame.term->binding.var, value));
  }

  // Inside the group every member is suspended, so a use evaluates its right-hand side again. The
  // body gets an environment of its own, in which the strict members have been evaluated once.
  void letRec(LetRec *term) {
    const Env *inGroup = env;
    for (const Binding &binding : term->bindings())
      inGroup = bindUnevaluated(inGroup, binding, nullptr);
    for (const Binding &binding : term->bindings())
      if (binding.bindsTerm())
        lookup(inGroup, binding.var)->as<Suspension>()->env = inGroup;
    options.lazy ? enter(term->body, inGroup) : bindMembers({term, 0, inGroup, env});
  }

  void bindMembers(BindMember frame) {
    for (ArrayRef<Binding> bindings = frame.term->bindings(); frame.index < bindings.size();
         ++frame.index) {
      const Binding &binding = bindings[frame.index];
      if (isEager(binding)) {
        stack.emplace_back(frame);
        return enter(binding.value, frame.inGroup);
      }
      frame.forBody = bindUnevaluated(frame.forBody, binding, frame.inGroup);
    }
    enter(frame.term->body, frame.forBody);
  }

  void resume(BindMember &frame) {
    frame.forBody = bind(frame.forBody, frame.term->bindings()[frame.index++].var, value);
    bindMembers(frame);
  }

  // The result.

  /// Appends a value's text, evaluating any suspended parts. Returns whether that succeeded.
  bool describe(Value *result, std::string &text) {
    checkStack();
    if (text.size() > limits::evaluatorBytes / 8)
      stop(Outcome::Exhausted, "the result is too large to print");
    returnValue(result);
    if (!finish())
      return false;
    if (const Constant *constant = value->constant()) {
      text += toString(constant);
    } else if (auto *constructed = value->as<Constructed>()) {
      text += "(constr " + std::to_string(constructed->tag);
      for (Value *field : constructed->fields)
        if (!describe(field, text += ' '))
          return false;
      text += ')';
    } else {
      text += "<function>";
    }
    return true;
  }

  EvalOptions options;
  Outcome &outcome;
  Arena arena;
  Constants constants;
  BuiltinEvaluator builtins;
  VarMap<uint32_t> levels;
  size_t logBytes = 0;

  /// The next step evaluates `control` in `env`, or if it is null, returns `value` to the stack.
  Term *control = nullptr;
  const Env *env = nullptr;
  Value *value = nullptr;
  SmallVector<Frame, 0> stack;
  Loc loc;
};

} // namespace

Outcome evaluate(const Module &module, ArrayRef<Term *> args, EvalOptions options) {
  Outcome outcome;
  Result<> done =
      attempt([&] { Evaluator(*module.context, options, outcome).run(module.body, args); });
  if (!done) {
    outcome.status = Outcome::Exhausted;
    outcome.text = done.error().message;
  }
  return outcome;
}

} // namespace fir
