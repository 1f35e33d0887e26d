#include "Equiv/Solver/Smt.h"

#include "fir/Support/Diagnostic.h"

#include <dlfcn.h>
#include <z3.h>

// clang-format off
#define FIR_Z3_FUNCTIONS(X) \
  X(mk_config) X(del_config) X(mk_context) X(del_context) X(set_error_handler) X(get_error_msg) \
  X(mk_params) X(params_inc_ref) X(params_dec_ref) X(params_set_uint) \
  X(mk_string_symbol) X(mk_int_symbol) X(mk_bool_sort) X(mk_int_sort) X(mk_uninterpreted_sort) \
  X(mk_constructor) X(del_constructor) X(mk_constructor_list) X(del_constructor_list) \
  X(mk_datatypes) X(query_constructor) X(mk_func_decl) X(mk_app) X(mk_true) X(mk_false) \
  X(mk_numeral) X(mk_not) X(mk_and) X(mk_implies) X(mk_ite) X(mk_eq) X(mk_distinct) X(mk_lt) \
  X(mk_le) X(mk_unary_minus) X(mk_add) X(mk_sub) X(mk_mul) X(mk_div) X(mk_mod) \
  X(mk_simple_solver) X(solver_inc_ref) X(solver_dec_ref) X(solver_set_params) X(solver_push) \
  X(solver_pop) X(solver_assert) X(solver_check_assumptions) X(solver_get_unsat_core) \
  X(solver_get_model) X(model_inc_ref) X(model_dec_ref) X(model_eval) X(ast_vector_inc_ref) \
  X(ast_vector_dec_ref) X(ast_vector_size) X(ast_vector_get) X(is_numeral_ast) \
  X(get_numeral_string) X(to_app) X(get_app_decl) X(get_app_arg)
// clang-format on

namespace fir::equiv::smt {
namespace {

/// In Z3's own units, so that an answer does not depend on the machine.
constexpr unsigned workForOneCheck = 1'000'000;
constexpr double maxSecondsForOneCheck = 5;

struct Library {
  Library() {
    void *handle = dlopen(FIR_Z3_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    if (!handle)
      fail(Blame::Input, Twine("cannot load the solver Z3 (Debian's libz3-4): ") + dlerror());
#define FIR_LOAD(name) name = reinterpret_cast<decltype(name)>(find(handle, "Z3_" #name));
    FIR_Z3_FUNCTIONS(FIR_LOAD)
  }

  static void *find(void *handle, const char *name) {
    void *function = dlsym(handle, name);
    if (!function)
      fail(Blame::Input, Twine("the solver's library " FIR_Z3_LIBRARY " lacks ") + name);
    return function;
  }

#define FIR_DECLARE(name) decltype(&Z3_##name) name; // NOLINT(bugprone-macro-parentheses)
  FIR_Z3_FUNCTIONS(FIR_DECLARE)
};

const Library &api() {
  static const Library library;
  return library;
}

Z3_sort raw(Sort sort) { return reinterpret_cast<Z3_sort>(sort); }
Z3_ast raw(Term term) { return reinterpret_cast<Z3_ast>(term); }
Sort wrap(Z3_sort sort) { return reinterpret_cast<Sort>(sort); }
Term wrap(Z3_ast term) { return reinterpret_cast<Term>(term); }
Function wrap(Z3_func_decl function) { return reinterpret_cast<Function>(function); }

template <typename Handle>
auto raw(ArrayRef<Handle> handles) {
  return llvm::to_vector<4>(llvm::map_range(handles, [](Handle handle) { return raw(handle); }));
}

} // namespace

struct Solver::Z3 {
  Z3() {
    Z3_config config = api().mk_config();
    context = api().mk_context(config);
    api().del_config(config);
    api().set_error_handler(context, [](Z3_context failed, Z3_error_code code) {
      fail(Blame::Limit, Twine("the solver failed: ") + api().get_error_msg(failed, code));
    });
    restart();
  }

  ~Z3() {
    keep(nullptr);
    api().solver_dec_ref(context, solver);
    api().del_context(context);
  }

  void restart() {
    if (solver)
      api().solver_dec_ref(context, solver);
    solver = api().mk_simple_solver(context);
    api().solver_inc_ref(context, solver);
    limit(maxSecondsForOneCheck);
  }

  void limit(double seconds) {
    secondsAllowed = seconds;
    Z3_params params = api().mk_params(context);
    api().params_inc_ref(context, params);
    auto set = [&](const char *name, unsigned value) {
      api().params_set_uint(context, params, api().mk_string_symbol(context, name), value);
    };
    set("rlimit", workForOneCheck);
    // The newer solver for arithmetic can run for minutes without counting its work.
    set("arith.solver", 2);
    set("timeout", std::max(unsigned(seconds * 1000), 1u));
    api().solver_set_params(context, solver, params);
    api().params_dec_ref(context, params);
  }

  void keep(Z3_model next) {
    if (next)
      api().model_inc_ref(context, next);
    if (model)
      api().model_dec_ref(context, model);
    model = next;
  }

  Answer solve(ArrayRef<Z3_ast> axioms, ArrayRef<Z3_ast> assumptions, bool wantsModel) {
    api().solver_push(context, solver);
    for (Z3_ast axiom : axioms)
      api().solver_assert(context, solver, axiom);
    Z3_lbool result =
        api().solver_check_assumptions(context, solver, assumptions.size(), assumptions.data());
    Answer answer{Answer::Unknown};
    if (result == Z3_L_TRUE) {
      answer.status = Answer::Satisfiable;
      keep(wantsModel ? api().solver_get_model(context, solver) : nullptr);
    } else if (result == Z3_L_FALSE) {
      answer = {Answer::Contradictory, readCore(assumptions)};
    }
    api().solver_pop(context, solver, 1);
    return answer;
  }

  SmallVector<uint32_t> readCore(ArrayRef<Z3_ast> assumptions) const {
    Z3_ast_vector core = api().solver_get_unsat_core(context, solver);
    api().ast_vector_inc_ref(context, core);
    SmallVector<uint32_t> positions;
    for (unsigned index = api().ast_vector_size(context, core); index-- > 0;)
      positions.push_back(llvm::find(assumptions, api().ast_vector_get(context, core, index)) -
                          assumptions.begin());
    api().ast_vector_dec_ref(context, core);
    llvm::sort(positions);
    if (llvm::is_contained(positions, assumptions.size()))
      fail(Blame::Limit, "the solver blamed something that was not assumed");
    return positions;
  }

  Z3_symbol newName() { return api().mk_int_symbol(context, numNames++); }

  Z3_context context;
  Z3_solver solver = nullptr;
  Z3_model model = nullptr;
  double secondsAllowed = 0;
  int numNames = 0;
};

Solver::Solver() : z3(std::make_unique<Z3>()) {}
Solver::~Solver() = default;

Sort Solver::booleans() { return wrap(api().mk_bool_sort(z3->context)); }
Sort Solver::integers() { return wrap(api().mk_int_sort(z3->context)); }
Sort Solver::newSort() { return wrap(api().mk_uninterpreted_sort(z3->context, z3->newName())); }

std::vector<Datatype> Solver::newDatatypes(ArrayRef<DatatypeShape> group) {
  Z3_context context = z3->context;
  std::vector<std::vector<Z3_constructor>> constructors;
  std::vector<Z3_constructor_list> lists;
  std::vector<Z3_symbol> names;
  for (const DatatypeShape &shape : group) {
    std::vector<Z3_constructor> &own = constructors.emplace_back();
    for (ArrayRef<FieldSort> fields : shape) {
      SmallVector<Z3_symbol> fieldNames;
      SmallVector<Z3_sort> sorts;
      SmallVector<unsigned> members;
      for (FieldSort field : fields) {
        fieldNames.push_back(z3->newName());
        sorts.push_back(raw(field.sort));
        members.push_back(field.member);
      }
      Z3_symbol name = z3->newName();
      own.push_back(api().mk_constructor(context, name, z3->newName(), fields.size(),
                                         fieldNames.data(), sorts.data(), members.data()));
    }
    lists.push_back(api().mk_constructor_list(context, own.size(), own.data()));
    names.push_back(z3->newName());
  }
  std::vector<Z3_sort> sorts(group.size());
  api().mk_datatypes(context, group.size(), names.data(), sorts.data(), lists.data());

  std::vector<Datatype> datatypes;
  for (auto [shape, own, list, sort] : llvm::zip(group, constructors, lists, sorts)) {
    Datatype &datatype = datatypes.emplace_back(wrap(sort));
    for (auto [fields, constructor] : llvm::zip(shape, own)) {
      Z3_func_decl make = nullptr;
      Z3_func_decl test = nullptr;
      std::vector<Z3_func_decl> accessors(fields.size());
      api().query_constructor(context, constructor, fields.size(), &make, &test, accessors.data());
      datatype.constructors.push_back({wrap(make), wrap(test), {}});
      for (Z3_func_decl accessor : accessors)
        datatype.constructors.back().fields.push_back(wrap(accessor));
      api().del_constructor(context, constructor);
    }
    api().del_constructor_list(context, list);
  }
  return datatypes;
}

Function Solver::newFunction(ArrayRef<Sort> parameters, Sort result) {
  return wrap(api().mk_func_decl(z3->context, z3->newName(), parameters.size(),
                                 raw(parameters).data(), raw(result)));
}

Term Solver::truth(bool value) {
  return wrap((value ? api().mk_true : api().mk_false)(z3->context));
}

Term Solver::number(const mpz_class &value) {
  return wrap(api().mk_numeral(z3->context, value.get_str().c_str(), raw(integers())));
}

Term Solver::call(Function function, ArrayRef<Term> args) {
  return wrap(api().mk_app(z3->context, reinterpret_cast<Z3_func_decl>(function), args.size(),
                           raw(args).data()));
}

Term Solver::apply(Operator op, ArrayRef<Term> args) {
  auto operands = raw(args);
  auto unary = [&](auto make) { return wrap(make(z3->context, operands[0])); };
  auto binary = [&](auto make) { return wrap(make(z3->context, operands[0], operands[1])); };
  auto any = [&](auto make) { return wrap(make(z3->context, operands.size(), operands.data())); };
  switch (op) {
  case Not:
    return unary(api().mk_not);
  case And:
    return any(api().mk_and);
  case Implies:
    return binary(api().mk_implies);
  case IfThenElse:
    return wrap(api().mk_ite(z3->context, operands[0], operands[1], operands[2]));
  case Equal:
    return binary(api().mk_eq);
  case Distinct:
    return any(api().mk_distinct);
  case Less:
    return binary(api().mk_lt);
  case AtMost:
    return binary(api().mk_le);
  case Negate:
    return unary(api().mk_unary_minus);
  case Add:
    return any(api().mk_add);
  case Subtract:
    return any(api().mk_sub);
  case Multiply:
    return any(api().mk_mul);
  case Divide:
    return binary(api().mk_div);
  case Modulo:
    break;
  }
  return binary(api().mk_mod);
}

Answer Solver::check(ArrayRef<Term> axioms, ArrayRef<Term> assumptions, double seconds,
                     bool wantsModel) {
  // Setting a timeout costs as much as a small check, so the old one stays while it is close.
  if (seconds + 0.25 < z3->secondsAllowed)
    z3->limit(seconds);
  Answer answer{Answer::Unknown};
  try {
    answer = z3->solve(raw(axioms), raw(assumptions), wantsModel);
  } catch (const Diagnostic &) {
    // Z3 reports some of its limits as errors.
    answer.status = Answer::Unknown;
  }
  if (answer.status == Answer::Unknown)
    z3->restart();
  return answer;
}

Term Solver::valueOf(Term term) {
  Z3_ast value = nullptr;
  if (!api().model_eval(z3->context, z3->model, raw(term), /*model_completion=*/true, &value))
    fail(Blame::Limit, "the solver cannot read its own model");
  return wrap(value);
}

mpz_class Solver::numberIn(Term value) {
  if (!api().is_numeral_ast(z3->context, raw(value)))
    return 0;
  return mpz_class(api().get_numeral_string(z3->context, raw(value)));
}

Function Solver::constructorOf(Term value) {
  return wrap(api().get_app_decl(z3->context, api().to_app(z3->context, raw(value))));
}

Term Solver::fieldOf(Term value, unsigned position) {
  return wrap(api().get_app_arg(z3->context, api().to_app(z3->context, raw(value)), position));
}

} // namespace fir::equiv::smt
