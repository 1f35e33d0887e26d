#include "Driver/Opt/Workers.h"

#include <gtest/gtest.h>

#include <csignal>
#include <unistd.h>

namespace fir {
namespace {

using Results = std::vector<std::string>;

TEST(WorkersTest, ReportsInOrderWhateverEndsFirst) {
  // Job 0 waits for job 2, which can start only once job 1 has ended.
  int gate[2];
  ASSERT_EQ(pipe(gate), 0);
  std::vector<Diagnostic> warnings;
  testing::internal::CaptureStderr();
  Results results = runInWorkers(3, 2, warnings, [&](size_t index, std::vector<Diagnostic> &own) {
    alarm(60);
    char byte = 0;
    if ((index == 0 && read(gate[0], &byte, 1) != 1) || (index == 2 && write(gate[1], "", 1) != 1))
      _exit(1);
    llvm::errs() << index;
    own.push_back({.message = std::to_string(index)});
    return std::to_string(index);
  });
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "012");
  EXPECT_EQ(results, (Results{"0", "1", "2"}));
  ASSERT_EQ(warnings.size(), 3u);
  EXPECT_EQ(warnings[0].message + warnings[1].message + warnings[2].message, "012");
  close(gate[0]);
  close(gate[1]);
}

TEST(WorkersTest, CarriesLargeResultsAndWholeWarnings) {
  Diagnostic sent{Blame::Limit, "12:a", "file", 3, 4, "some text", 5, true, 2};
  sent.notes.push_back({.message = "a note"});
  sent.further.push_back({.message = "another"});
  std::string large(1 << 20, '\0');
  std::vector<Diagnostic> warnings;
  Results results = runInWorkers(1, 2, warnings, [&](size_t, std::vector<Diagnostic> &own) {
    own.push_back(sent);
    return large;
  });
  EXPECT_TRUE(results == Results{large});
  ASSERT_EQ(warnings.size(), 1u);
  EXPECT_EQ(warnings[0].str(), sent.str());
  EXPECT_EQ(warnings[0].blame, Blame::Limit);
}

TEST(WorkersTest, StopsAtAFailureAndEndsLaterJobs) {
  void (*failures[])() = {[] { fail(Blame::Input, "thrown"); }, [] { _exit(0); },
                          [] { raise(SIGKILL); }};
  for (auto failure : failures) {
    std::vector<Diagnostic> warnings;
    Results results = runInWorkers(3, 3, warnings, [&](size_t index, std::vector<Diagnostic> &own) {
      own.emplace_back();
      if (index == 1)
        failure();
      if (index == 2)
        pause();
      return std::string("done");
    });
    EXPECT_EQ(results, Results{"done"});
    EXPECT_EQ(warnings.size(), 1u);
  }
}

} // namespace
} // namespace fir
