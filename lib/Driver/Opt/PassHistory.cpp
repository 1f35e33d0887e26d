#include "Driver/Opt/PassHistory.h"

#include "Driver/Equiv/EquivReport.h"
#include "fir/IR/Walk.h"
#include "fir/Sema/Check.h"

namespace fir {
namespace {

/// Cloning makes new datatypes, so a copy must be checked again to get its own type.
Module &withOwnType(Module &copy) {
  if (!copy.isErased)
    check(copy).take();
  return copy;
}

} // namespace

void PassHistory::record(const PassInfo *pass, Module module) {
  module.body = clone(*module.context, module.body);
  hasLoweredSums |= pass && pass->name == "lower-sums";
  module.allowsSums &= !hasLoweredSums;
  versions.push_back({pass, module});
}

void PassHistory::compare(MutableArrayRef<Version> stretch, const Target &target, double seconds,
                          std::vector<Diagnostic> &warnings) {
  equiv::Options options;
  options.checksOperandCaps = true;
  options.semantics = target.semantics();
  options.seconds = seconds;
  // Erased versions take their parameters from the last version that had a type.
  for (size_t count = stretch.data() - versions.data() + 1; count > 0 && !options.erasedType;
       --count)
    options.erasedType = withOwnType(versions[count - 1].module).type;
  const Module &input = stretch.front().module;
  equiv::Report report = equiv::compare(input, withOwnType(stretch.back().module), options);
  if (report.verdict == equiv::Report::Undecided)
    warnings.push_back({.message = "-verify-equivalence found no difference in " +
                                   describe(report.exploration) +
                                   ", but has no proof: " + report.obstacle,
                        .isWarning = true});
  if (!report.difference)
    return;
  for (const Version &version : stretch.drop_front())
    if (equiv::differOn(input, version.module, *report.difference, options))
      fail(Blame::Pass, "pass " + quoted(version.pass->name) +
                            " changed the program's behaviour\n" +
                            describe(*report.difference, {"before", "after"}));
}

Result<> PassHistory::verifyEquivalence(const Target &target, double seconds,
                                        std::vector<Diagnostic> &warnings) {
  return attempt([&] {
    // Compare the stretches between passes that are meant to change behaviour.
    for (MutableArrayRef<Version> rest = versions; !rest.empty();) {
      size_t length = 1;
      while (length < rest.size() && rest[length].pass->keepsBehaviour)
        ++length;
      if (length > 1)
        compare(rest.take_front(length), target, seconds, warnings);
      rest = rest.drop_front(length);
    }
  });
}

} // namespace fir
