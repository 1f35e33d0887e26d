#include "Driver/Run/Profiling.h"

#include "Plutus/Costs/CostFunction.h"
#include "Profile/SourceMap.h"
#include "Support/Files.h"
#include "fir/IR/Walk.h"

#include "llvm/Support/Path.h"

namespace fir {
namespace {

/// Copies the arguments, labelled so that their cost is charged to the program's top level.
std::vector<Term *> labelled(Context &context, ArrayRef<Term *> args) {
  std::vector<Term *> copies;
  for (Term *arg : args)
    walk(copies.emplace_back(clone(context, arg)),
         [](Term *term) { term->loc = {SourceFunctions::outermost}; });
  return copies;
}

Module withBody(Module module, Term *body) {
  module.body = body;
  return module;
}

void save(const ProfileOptions &options, const Profile &profile, const Program &program) {
  writeFile(options.file, StringRef(options.file).ends_with_insensitive(".svg")
                              ? profile.asSvg(llvm::sys::path::filename(program.name()))
                              : profile.asFoldedStacks());
}

} // namespace

void profileTyped(const ProfileOptions &options, const Program &program, ArrayRef<Term *> args,
                  EvalOptions evaluation) {
  if (options.metric.value_or(Profile::Steps) != Profile::Steps || !options.sourceMap.empty())
    fail(Blame::Usage, "a typed program has only steps, and needs no source map; for costs, "
                       "compile it with fir-opt -source-map first");
  auto [body, names] = SourceFunctions::label(program.module);
  Profile profile(std::move(names), Profile::Steps);
  evaluation.observer = &profile;
  evaluate(withBody(program.module, body), labelled(*program.module.context, args), evaluation);
  save(options, profile, program);
}

void profileScript(const ProfileOptions &options, const Program &program, ArrayRef<Term *> args,
                   plutus::MachineOptions machine) {
  auto [body, names] = options.sourceMap.empty()
                           ? SourceFunctions::label(program.module)
                           : readSourceMap(readText(options.sourceMap), options.sourceMap,
                                           program.module, program.script().take());
  Profile profile(std::move(names), options.metric.value_or(Profile::Cpu));
  plutus::Budget start = machine.costs.tables().startup;
  profile.startUp(start.cpu, start.memory);
  machine.observer = &profile;
  plutus::execute(withBody(program.module, body), labelled(*program.module.context, args), machine);
  save(options, profile, program);
}

} // namespace fir
