#include "Driver/Equiv/EquivReport.h"

#include "Driver/CommandLine.h"
#include "Driver/Run/RunReport.h"
#include "Eval/Agreement.h"
#include "Support/Utf8.h"

#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

using equiv::Report;

constexpr StringRef verdictWords[] = {"equivalent", "different", "undecided"};

std::string countPaths(uint64_t paths) {
  return std::to_string(paths) + (paths == 1 ? " path" : " paths");
}

std::string asText(const Report &report, std::array<StringRef, 2> files) {
  std::string text = (verdictWords[report.verdict] + "\n").str();
  auto add = [&](StringRef label, const Twine &content) {
    text += ("  " + label + ": " + content + "\n").str();
  };
  if (report.verdict == Report::Different)
    return text + describe(*report.difference, files);
  if (report.verdict == Report::Undecided) {
    add("no difference in", describe(report.exploration));
    add("no proof because", report.obstacle);
    add("the search ended because", report.stop);
  }
  for (const std::string &assumption : report.assumptions)
    add("assuming", assumption);
  if (report.isVacuous)
    add("note", "neither program returns on any such arguments");
  return text;
}

void addDifference(JsonObject &json, const equiv::Example &difference) {
  json.add("arguments", jsonStrings(difference.arguments));
  for (auto [key, outcome] : llvm::zip(std::array{"first", "second"}, difference.outcomes))
    json.add(key, RunReport{outcome}.asJson());
}

JsonObject asJson(const Report &report) {
  JsonObject json;
  json.add("verdict", jsonString(verdictWords[report.verdict]));
  if (report.difference)
    addDifference(json, *report.difference);
  if (report.verdict == Report::Undecided)
    json.add("obstacle", jsonString(report.obstacle)).add("stop", jsonString(report.stop));
  if (report.isVacuous)
    json.add("vacuous", "true");
  std::vector<std::string> branches;
  for (auto [reached, total] : report.exploration.branches)
    branches.push_back(JsonObject()
                           .add("reached", std::to_string(reached))
                           .add("total", std::to_string(total))
                           .str());
  return json.add("assumptions", jsonStrings(report.assumptions))
      .add("paths", std::to_string(report.exploration.paths))
      .add("branches", "[" + llvm::join(branches, ",") + "]");
}

} // namespace

std::string describe(const equiv::Exploration &exploration) {
  auto share = [](equiv::Exploration::Branches branches) {
    return std::to_string(branches.total == 0 ? 100 : 100 * branches.reached / branches.total) +
           "%";
  };
  if (exploration.paths == 0)
    return countPaths(0);
  return countPaths(exploration.paths) + ", reaching " + share(exploration.branches[0]) + " and " +
         share(exploration.branches[1]) + " of the branches";
}

std::string describe(const equiv::Example &difference, std::array<StringRef, 2> names) {
  std::string text = difference.arguments.empty() ? "  arguments: none" : "  arguments:";
  for (const std::string &argument : difference.arguments)
    text += " " + shellWord(argument);
  for (auto [name, outcome] : llvm::zip(names, difference.outcomes))
    text += "\n  " + printable(name) + ": " + summarize(outcome);
  return text + "\n";
}

Report::Verdict overallVerdict(ArrayRef<EquivAnswer> answers) {
  for (Report::Verdict verdict : {Report::Different, Report::Undecided})
    if (llvm::any_of(answers, [&](auto &answer) { return answer.report.verdict == verdict; }))
      return verdict;
  return Report::Equivalent;
}

std::string answersAsText(ArrayRef<EquivAnswer> answers, std::array<StringRef, 2> files) {
  if (answers.front().titles.empty())
    return asText(answers.front().report, files);
  std::string text = (verdictWords[overallVerdict(answers)] + "\n").str();
  for (const EquivAnswer &answer : answers)
    text += printable(llvm::join(answer.titles, ", ")) + ": " + asText(answer.report, files);
  return text;
}

std::string answersAsJson(ArrayRef<EquivAnswer> answers) {
  if (answers.front().titles.empty())
    return asJson(answers.front().report).str() + "\n";
  JsonObject json;
  json.add("verdict", jsonString(verdictWords[overallVerdict(answers)]));
  const EquivAnswer *differing =
      llvm::find_if(answers, [](auto &answer) { return answer.report.difference.has_value(); });
  if (differing != answers.end())
    addDifference(json.add("validator", jsonString(differing->titles.front())),
                  *differing->report.difference);
  std::vector<std::string> validators;
  for (const EquivAnswer &answer : answers)
    validators.push_back(asJson(answer.report).add("titles", jsonStrings(answer.titles)).str());
  return json.add("validators", "[" + llvm::join(validators, ",") + "]").str() + "\n";
}

} // namespace fir
