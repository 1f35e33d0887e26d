// Specializes a function on the constructors that it is called with, and passes their fields.
//
//   let rec go = \p. case p [\a b. ..go (constr 0 [c, d])..] in go q
//     ==>  let rec go = \a b. ..go c d.. in case q [go]
//
//   let rec go = \m. case m [t, \x. u] in ..go (constr 0 [])..go (constr 1 [y])..
//     ==>  let rec go0 = /\dead. t; go1 = \x. u in ..go0 {}..go1 y..
//
// The function becomes one worker for each constructor, which rebuilds the argument for `-cokc` to
// take apart. Each use becomes a wrapper that examines the argument and calls a worker. A `case`
// with all of its branches does nothing else, so this is always sound.
//
// It pays if the calls make the argument only for the function to examine it. Any other use needs
// the constructor again, which is allowed only on the way out of a loop.

#include "fir/Analysis/Allowance.h"
#include "fir/Transform/CodeSize.h"
#include "fir/Transform/Functions.h"
#include "fir/Transform/Rewriter.h"

namespace fir {
namespace {

/// In bits. Each worker is a copy of the function, so a larger one would make the pass slow.
constexpr int maxFunctionSize = 20'000;
/// More fields cost more to pass than their box does.
constexpr size_t maxFields = 6;
constexpr size_t maxAlternatives = 8;

/// A parameter to take apart.
struct Box {
  size_t position;
  /// A `case` on it.
  Case *match;
  /// The alternatives that the calls pass.
  llvm::SmallBitVector tags;
  /// Whether a constructor without fields is passed as `unit`, and not as nothing.
  bool keepsLambda;
};

/// Finds whether a parameter is needed whole on the way to a recursive call.
struct Reboxing {
  struct Found {
    bool recurs = false;
    bool reboxes = false;
  };

  Found visit(Term *term) const {
    auto *call = dyn_cast<Apply>(term);
    auto *match = dyn_cast<Case>(term);
    Found found{call && asVar(call->callee()) == function, asVar(term) == param};
    Term **spared = match                                            ? &match->scrutinee()
                    : found.recurs && position < call->args().size() ? &call->args()[position]
                                                                     : nullptr;
    bool exitReboxes = false;
    forEachChild(term, [&](Term *&child) {
      if (&child == spared && asVar(child))
        return;
      Found inner = visit(child);
      found.recurs |= inner.recurs;
      (match && &child != spared && !inner.recurs ? exitReboxes : found.reboxes) |= inner.reboxes;
    });
    found.reboxes |= exitReboxes && !found.recurs;
    return found;
  }

  Var *function;
  Var *param;
  size_t position;
};

class ArgumentUnboxer : public Rewriter {
public:
  using Rewriter::Rewriter;

  void run() {
    walk(pass.module.body, [&](Term *term) {
      auto *match = dyn_cast<Case>(term);
      if (match && asVar(match->scrutinee()) && !examinations[asVar(match->scrutinee())])
        examinations[asVar(match->scrutinee())] = match;
    });
    for (const Function &function : findFunctions(pass.module))
      if (!function.escapes)
        plan(function);
    if (!plans.empty())
      visit(pass.module.body);
  }

private:
  struct Plan {
    Box box;
    SmallVector<Var *, 2> workers{};
  };

  static bool isBool(Case *match) { return match->scrutineeType->is(BuiltinType::Bool); }

  /// The branch of `match` that an argument is known to take.
  std::optional<size_t> tagOf(Term *arg, Case *match) const {
    Term *value = occurrences.resolve(arg);
    if (auto *constr = dyn_cast<Constr>(value))
      return !isBool(match) && constr->tag < match->branches().size() &&
                     constr->fields().size() == match->numFields(constr->tag)
                 ? std::optional(constr->tag)
                 : std::nullopt;
    const Constant *constant = asConstant(value);
    return isBool(match) && constant && constant->form() == BuiltinType::Bool
               ? std::optional(constant->truth())
               : std::nullopt;
  }

  std::optional<Box> findBox(const Function &function, const Signature &signature,
                             size_t at) const {
    Var *param = signature.param(at);
    Case *match = param ? examinations.lookup(param) : nullptr;
    if (!match || (match->isOnConstant() && !isBool(match)) || !match->isExhaustive() ||
        match->branches().size() > maxAlternatives)
      return std::nullopt;
    Box box{at, match, llvm::SmallBitVector(match->branches().size()),
            !function.canLose(signature, llvm::SmallBitVector(signature.size()).set(at))};
    // In a script, the parameter is known to be a product only on the paths that reach the `case`.
    bool isProduct = box.tags.size() == 1 && (pass.module.isTypable || signature.body() == match);
    bool isLoop = llvm::any_of(function.calls, [](Function::Call call) { return call.member; });
    bool isMadeAnew = false;
    for (Function::Call call : function.calls) {
      // The wrapper examines the argument after it has all of the others.
      if (call.apply->args().size() < signature.size())
        return std::nullopt;
      Term *arg = call.apply->args()[at];
      bool isOften = call.member || !isLoop;
      if (std::optional<size_t> tag = tagOf(arg, match)) {
        box.tags.set(*tag);
        isMadeAnew |= isOften && (!asVar(arg) || occurrences.of(asVar(arg)).count == 1);
      } else if (asVar(arg) != param && (isOften || !isProduct)) {
        return std::nullopt;
      }
    }
    for (size_t tag = 0; tag < box.tags.size(); ++tag)
      if (match->numFields(tag) > maxFields)
        return std::nullopt;
    return isMadeAnew ? std::optional(box) : std::nullopt;
  }

  /// Each worker keeps its own branch, and a copy of the rest.
  int growthOf(const Box &box, int size) const {
    for (Term *branch : box.match->branches())
      size -= codeSize(branch, occurrences, maxFunctionSize);
    return size * int(box.tags.count() - 1);
  }

  /// Whether a function inside this one is to be unboxed. Copying this one would then copy those
  /// workers too, which the allowance has not paid for.
  bool holdsPlanned(Term *function) const {
    return anyNode(function, [&](Term *term) {
      return llvm::any_of(bindingsOf(term),
                          [&](Binding &binding) { return plans.contains(binding.var); });
    });
  }

  void plan(const Function &function) {
    Term *value = function.binding->value;
    Signature signature(value);
    for (size_t at = 0; at < signature.size(); ++at) {
      std::optional<Box> box = findBox(function, signature, at);
      if (!box)
        continue;
      int size = codeSize(value, occurrences, maxFunctionSize);
      if (size > maxFunctionSize || (box->tags.count() > 1 && holdsPlanned(value)))
        return;
      if (Reboxing{function.var(), signature.param(at), at}.visit(value).reboxes ||
          growthOf(*box, size) > budget ||
          !pass.get<Allowance>().spend(value, box->tags.count() - 1))
        continue;
      pass.count("parameters unboxed");
      pass.remark(function.var()->loc,
                  "passed the fields of " + quoted(signature.param(at)->name.str()) +
                      " to {} without their box",
                  function.var());
      plans[function.var()] = {*box};
      return;
    }
  }

  void visit(Term *&term) {
    if (Term *wrapper = asVar(term) ? wrappers.lookup(asVar(term)) : nullptr) {
      term = clone(pass.context, wrapper);
      return;
    }
    bool hasWorkers = false;
    for (Binding &binding : bindingsOf(term))
      if (auto found = plans.find(binding.var); found != plans.end()) {
        wrappers[binding.var] = makeWrapper(binding, found->second);
        hasWorkers = true;
      }
    forEachChild(term, [&](Term *&child) { visit(child); });
    if (hasWorkers)
      bindWorkers(term);
  }

  Type boxType(const Signature &signature, const Box &box) const {
    Type own = b.types.headNormal(signature.param(box.position)->type);
    return own ? own : box.match->scrutineeType;
  }

  SmallVector<Var *> newFields(const Signature &signature, const Box &box, size_t tag) {
    if (isBool(box.match))
      return {};
    SmallVector<Var *> fields = b.newVars("field", fieldTypesOf(boxType(signature, box), tag));
    for (auto [index, field] : llvm::enumerate(fields)) {
      field->type = pass.module.isErased ? nullptr : field->type;
      if (isExpanded(box.match, tag))
        field->name = branchFields(box.match, tag)[index]->name;
    }
    return fields;
  }

  /// Builds a function around `body`, which has type `result`, and returns it with its type. It has the
  /// signature's own parameters, but `fields` in place of the box, so it must be cloned before use.
  std::pair<Term *, Type> abstract(const Signature &signature, const Box &box,
                                   ArrayRef<Var *> fields, Term *body, Type result) {
    Var *unit = fields.empty() && box.keepsLambda ? b.newVar("u", b.types.unit()) : nullptr;
    fields = unit ? ArrayRef(unit) : fields;
    if (signature.size() == 1 && fields.empty())
      return {thunks.delay(body), thunks.typeFor(result)};
    for (size_t index = signature.size(); index-- > 0;) {
      Var *param = signature.param(index);
      ArrayRef<Var *> params = index == box.position ? fields : ArrayRef(param);
      body = param ? b.lam(params, body) : b.tyLam(signature.typeParam(index), body);
      result = param ? b.types.arrows(typesOf(params), result)
                     : b.types.forall(signature.typeParam(index), result);
    }
    return {body, result};
  }

  Term *makeWrapper(const Binding &function, Plan &plan) {
    const Box &box = plan.box;
    Signature signature(function.value);
    b.loc = function.value->loc;
    Type result = signature.resultType(b, function.var->type);
    SmallVector<Term *> branches;
    for (size_t tag = 0; tag < box.tags.size(); ++tag) {
      SmallVector<Var *> fields = newFields(signature, box, tag);
      if (!box.tags[tag]) {
        branches.push_back(b.lam(fields, b.error(result)));
        continue;
      }
      Var *worker = plan.workers.emplace_back(b.newVar(function.var));
      worker->type = abstract(signature, box, fields, nullptr, result).second;
      SmallVector<Term *> args = signature.asArguments(b);
      if (fields.empty() && box.keepsLambda)
        args[box.position] = b.unit();
      else
        llvm::replace(args, args.begin() + box.position, args.begin() + box.position + 1,
                      b.refs(fields));
      branches.push_back(
          b.lam(fields, args.empty() ? thunks.force(b.ref(worker)) : b.apply(b.ref(worker), args)));
    }
    Var *param = signature.param(box.position);
    Term *dispatch = b.caseOf(result, b.ref(param), boxType(signature, box), branches);
    return abstract(signature, box, param, dispatch, result).first;
  }

  void bindWorkers(Term *&let) {
    SmallVector<Binding> bindings;
    for (Binding &binding : bindingsOf(let)) {
      auto found = plans.find(binding.var);
      if (found == plans.end()) {
        bindings.push_back(binding);
        continue;
      }
      const auto &[box, workers] = found->second;
      Signature signature(binding.value);
      b.loc = binding.value->loc;
      for (auto [tag, worker] : llvm::zip(box.tags.set_bits(), workers)) {
        SmallVector<Var *> fields = newFields(signature, box, tag);
        Cloner rebuild(pass.context);
        rebuild.replace(signature.param(box.position),
                        isBool(box.match) ? b.boolean(tag == 1)
                                          : b.constr(boxType(signature, box), tag, b.refs(fields)));
        Term *function =
            abstract(signature, box, fields, rebuild.clone(signature.body()), nullptr).first;
        bindings.push_back(Binding::strict(worker, clone(pass.context, function)));
      }
    }
    b.loc = let->loc;
    let = isa<Let>(let) ? b.lets(bindings, bodyOf(let)) : b.letRec(bindings, bodyOf(let));
  }

  const OccurrenceAnalysis &occurrences = pass.get<OccurrenceAnalysis>();
  int budget = budgetOf(pass);
  /// The first `case` on each variable.
  VarMap<Case *> examinations{pass.context};
  DenseMap<Var *, Plan> plans;
  VarMap<Term *> wrappers{pass.context};
};

} // namespace

PassInfo unboxArgsPass() {
  return {.name = "unbox-args",
          .summary = "Specialize a function on the constructors that it is called with",
          .run = runRewriter<ArgumentUnboxer>,
          .options = {
              OptionInfo::integer("budget", "Bits that the copies of a function may add", 400)}};
}

} // namespace fir
