// Instrumentation that gathers what the passes say they did, and shows it in the source's order.

#include "Support/Utf8.h"
#include "fir/Pass/Instrumentations.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"

#include <map>
#include <set>

namespace fir {
namespace {

class RemarkReporter final : public Instrumentation {
public:
  RemarkReporter(std::vector<std::string> passes, bool asJson, raw_ostream &out)
      : passes(std::move(passes)), asJson(asJson), out(out) {}

  void beforePipeline(Module &module) override {
    context = module.context;
    start = module.body->loc;
    auto note = [&](Var *var) { written.insert(identityOf(var)); };
    walk(module.body, [&](Term *term) {
      if (auto *lam = dyn_cast<Lam>(term))
        note(lam->param);
      for (Binding &binding : bindingsOf(term))
        forEachBinder(binding, note, [](TyVar *) {});
    });
  }

  void beforePass(const PassInfo &pass, PassContext &run) override {
    run.wantsRemarks |= isShown(pass);
  }

  void afterPass(const PassInfo &pass, PassContext &run, bool /*changed*/) override {
    if (!isShown(pass))
      return;
    if (run.remarks.empty())
      for (auto [counter, amount] : run.counters)
        totals[{pass.name, counter}] += amount;
    else
      speakers.insert(pass.name);
    for (const Remark &remark : run.remarks)
      if (!remark.subject || written.contains(identityOf(remark.subject)))
        add(pass.name, remark);
  }

  void afterPipeline() override {
    std::multimap<uint32_t, Entry> byPlace;
    for (Entry &entry : entries)
      if (entry.isDone || !done.contains(entry.topic))
        byPlace.emplace(entry.loc.offset, entry);
    std::vector<Entry> shown;
    llvm::append_range(shown, llvm::make_second_range(byPlace));
    for (auto [key, amount] : totals)
      if (!speakers.contains(key.first))
        shown.push_back({{key.first, 0, 0},
                         true,
                         start,
                         ("in all, " + key.second + ": " + Twine(amount)).str()});
    print(shown);
    entries.clear();
    topics.clear();
    done.clear();
    totals.clear();
  }

private:
  /// What a remark is about: a pass, a place and a name. Later rounds may make the same remark again.
  using Topic = std::tuple<StringRef, uint32_t, unsigned>;

  struct Entry {
    Topic topic;
    bool isDone;
    Loc loc;
    std::string message;
  };

  /// A copy of a variable has the name and the place of the original.
  static std::pair<uint32_t, unsigned> identityOf(const Var *var) {
    return {var->loc.offset, var->name.id()};
  }

  bool isShown(const PassInfo &pass) const {
    return passes.empty() || llvm::is_contained(passes, pass.name);
  }

  void add(StringRef pass, const Remark &remark) {
    Entry entry{{pass, remark.loc.offset, remark.subject ? remark.subject->name.id() : 0},
                remark.isDone,
                remark.loc,
                remark.message};
    if (size_t at = entry.message.find("{}"); remark.subject && at != std::string::npos)
      entry.message.replace(at, 2, quoted(remark.subject->name.str()));
    if (remark.isDone)
      done.insert(entry.topic);
    // If a pass declines more than once, only its last reason is shown.
    auto [known, isNew] =
        topics.try_emplace({entry.topic, remark.isDone ? entry.message : ""}, entries.size());
    (isNew ? entries.emplace_back() : entries[known->second]) = std::move(entry);
  }

  void print(ArrayRef<Entry> shown) {
    llvm::ListSeparator comma(",");
    out << (asJson ? "[" : "");
    for (const Entry &entry : shown) {
      Diagnostic place = context->diagnose(entry.loc, "");
      StringRef pass = std::get<StringRef>(entry.topic);
      if (asJson) {
        out << comma << "\n  {\"pass\": " << jsonString(pass)
            << ", \"done\": " << (entry.isDone ? "true" : "false")
            << ", \"file\": " << jsonString(place.file) << ", \"line\": " << place.line
            << ", \"column\": " << place.column << ", \"message\": " << jsonString(entry.message)
            << '}';
        continue;
      }
      if (place.line != 0)
        out << place.file << ':' << place.line << ':' << place.column << ": ";
      out << "remark: " << entry.message << " [-" << pass << "]\n";
    }
    out << (asJson ? "\n]\n" : "");
  }

  std::vector<std::string> passes;
  bool asJson;
  raw_ostream &out;
  Context *context = nullptr;
  Loc start;
  llvm::DenseSet<std::pair<uint32_t, unsigned>> written;
  std::vector<Entry> entries;
  std::map<std::pair<Topic, std::string>, size_t> topics;
  std::set<Topic> done;
  /// The passes that make remarks of their own, and the counters of the others.
  llvm::DenseSet<StringRef> speakers;
  llvm::MapVector<std::pair<StringRef, StringRef>, uint64_t> totals;
};

} // namespace

std::unique_ptr<Instrumentation> reportRemarks(std::vector<std::string> passes, bool asJson,
                                               raw_ostream &out) {
  return std::make_unique<RemarkReporter>(std::move(passes), asJson, out);
}

} // namespace fir
