// Instrumentation that measures and counts passes.

#include "Support/Utf8.h"
#include "fir/Pass/Instrumentations.h"

#include "absl/time/clock.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

namespace fir {
namespace {

class Timer final : public Instrumentation {
public:
  explicit Timer(raw_ostream &out) : out(out) {}

  void beforePass(const PassInfo &, PassContext &) override { started = absl::Now(); }
  void afterPass(const PassInfo &pass, PassContext &, bool) override { stop(pass.name); }
  void afterVerifier(const PassInfo &, PassContext &) override { stop("(verifier and dumps)"); }

  void afterPipeline() override {
    auto rows = totals.takeVector();
    llvm::sort(rows, [](auto &a, auto &b) { return a.second.time > b.second.time; });
    Total all;
    out << "=== Pass timing ===\n        ms   runs  pass\n";
    for (auto &[name, total] : rows) {
      printRow(name, total);
      all = {all.time + total.time, all.runs + total.runs};
    }
    printRow("total", all);
  }

private:
  struct Total {
    absl::Duration time;
    unsigned runs = 0;
  };

  void stop(StringRef name) {
    absl::Time now = absl::Now();
    Total &total = totals[name];
    total = {total.time + (now - std::exchange(started, now)), total.runs + 1};
  }

  void printRow(StringRef name, Total total) {
    out << llvm::format("%10.3f %6u  ", absl::ToDoubleMilliseconds(total.time), total.runs) << name
        << '\n';
  }

  raw_ostream &out;
  absl::Time started;
  llvm::MapVector<StringRef, Total> totals;
};

class Statistics final : public Instrumentation {
public:
  Statistics(bool asJson, raw_ostream &out) : asJson(asJson), out(out) {}

  void beforePass(const PassInfo &pass, PassContext &run) override {
    rows.push_back({pass.name, sizeOf(run.module.body), 0, {}});
  }

  void afterVerifier(const PassInfo &, PassContext &run) override {
    rows.back().after = sizeOf(run.module.body);
    rows.back().counters = run.counters;
  }

  void afterPipeline() override {
    asJson ? printJson() : printText();
    rows.clear();
  }

private:
  struct Row {
    StringRef pass;
    size_t before;
    size_t after;
    SmallVector<std::pair<StringRef, uint64_t>> counters;
  };

  void printCounters(ArrayRef<std::pair<StringRef, uint64_t>> counters) {
    for (auto [name, count] : counters)
      out << llvm::format_decimal(int64_t(count), 10) << "  " << name << '\n';
  }

  void printText() {
    out << "=== Pass statistics ===\n";
    for (const Row &row : rows) {
      out << row.pass << ": " << row.before << " -> " << row.after << " nodes\n";
      printCounters(row.counters);
    }
    printTotals();
  }

  /// Only if some pass ran more than once.
  void printTotals() {
    struct Total {
      unsigned runs = 0;
      int64_t growth = 0;
      llvm::MapVector<StringRef, uint64_t> counters;
    };
    std::map<StringRef, Total> totals;
    for (const Row &row : rows) {
      Total &total = totals[row.pass];
      ++total.runs;
      total.growth += int64_t(row.after) - int64_t(row.before);
      for (auto [name, count] : row.counters)
        total.counters[name] += count;
    }
    if (totals.size() == rows.size())
      return;
    out << "=== Totals for each pass ===\n";
    for (auto &[pass, total] : totals) {
      out << pass << ": " << total.runs << (total.runs == 1 ? " run, " : " runs, ")
          << (total.growth > 0 ? "+" : "") << total.growth << " nodes\n";
      printCounters(total.counters.takeVector());
    }
  }

  void printJson() {
    out << '[';
    for (const Row &row : rows) {
      out << (&row == &rows.front() ? "" : ",") << "\n  {\n    \"pass\": " << jsonString(row.pass)
          << ",\n    \"nodesBefore\": " << row.before << ",\n    \"nodesAfter\": " << row.after
          << ",\n    \"counters\": {";
      llvm::ListSeparator comma(",");
      for (auto [name, count] : row.counters)
        out << comma << "\n      " << jsonString(name) << ": " << count;
      out << (row.counters.empty() ? "" : "\n    ") << "}\n  }";
    }
    out << (rows.empty() ? "" : "\n") << "]\n";
  }

  bool asJson;
  raw_ostream &out;
  std::vector<Row> rows;
};

class Bisector final : public Instrumentation {
public:
  Bisector(unsigned limit, raw_ostream &out) : limit(limit), out(out) {}

  bool shouldRun(const PassInfo &pass) override {
    if (pass.isRequired)
      return true;
    bool runs = ++seen <= limit;
    out << "BISECT: " << (runs ? "running" : "NOT running") << " pass (" << seen << ") "
        << pass.name << '\n';
    return runs;
  }

private:
  unsigned limit;
  raw_ostream &out;
  unsigned seen = 0;
};

} // namespace

std::unique_ptr<Instrumentation> timePasses(raw_ostream &out) {
  return std::make_unique<Timer>(out);
}

std::unique_ptr<Instrumentation> reportStatistics(bool asJson, raw_ostream &out) {
  return std::make_unique<Statistics>(asJson, out);
}

std::unique_ptr<Instrumentation> bisect(unsigned limit, raw_ostream &out) {
  return std::make_unique<Bisector>(limit, out);
}

} // namespace fir
