#include "Testing/Running/Progress.h"

namespace fir {

std::optional<Difference> Progress::isolate(function_ref<std::optional<Difference>()> work,
                                            IsolationOptions options) {
  kind.reset();
  pass = nullptr;
  run.reset();
  isActingAsOpt = false;
  secondsForPass = options.seconds;
  auto record = [&] {
    Result<std::optional<Difference>> result = attempt(work);
    std::optional<Difference> found =
        result ? *result : Difference{Difference::Invalid, result.error().message, pass, run};
    if (!found)
      return;
    kind = found->kind;
    message.set(found->message);
    pass = found->pass;
    run = found->run;
    isActingAsOpt = found->showsInOpt;
  };
  if (std::optional<ChildFailure> failure = fir::isolate(record, heart, options)) {
    std::string subject = run ? "a run of the output" : pass ? "pass " + quoted(pass->name) : "it";
    // fir-opt reports a pass that dies of a signal, but not one that exits or hangs.
    bool showsInOpt = isActingAsOpt && failure->cause == ChildFailure::Signal;
    return Difference{failure->cause == ChildFailure::Timeout ? Difference::Hang
                                                              : Difference::Crash,
                      subject + " " + failure->description, pass, run, showsInOpt};
  }
  if (!kind)
    return std::nullopt;
  return Difference{*kind, message.get().rtrim().str(), pass, run, isActingAsOpt};
}

} // namespace fir
