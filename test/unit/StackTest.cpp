#include "fir/Support/Stack.h"

#include <gtest/gtest.h>
#include <thread>

namespace fir {
namespace {

/// Takes at least 4 KiB of stack for each level, and returns the number of levels.
int descend(int levels) {
  checkStack();
  volatile char frame[1 << 12] = {};
  return levels == 0 ? 0 : descend(levels - 1) + 1 + frame[0];
}

constexpr int levelsIn40MiB = 10'000;

TEST(StackTest, RunawayRecursionIsADiagnostic) { EXPECT_THROW(descend(INT_MAX), Diagnostic); }

TEST(StackTest, AnAttemptHasALargeStackOnTheCallersThread) {
  EXPECT_EQ(attempt([] { return descend(levelsIn40MiB); }).take(), levelsIn40MiB);
  EXPECT_EQ(attempt(std::this_thread::get_id).take(), std::this_thread::get_id());
}

TEST(StackTest, TheCallersLimitHoldsAgainAfterAnAttempt) {
  std::thread([] {
    EXPECT_EQ(descend(3), 3);
    EXPECT_FALSE(attempt([] { fail(Blame::Input, "no"); }));
    EXPECT_EQ(descend(3), 3);
    EXPECT_THROW(descend(INT_MAX), Diagnostic);
  }).join();
}

TEST(StackTest, AnInnerAttemptCatchesItsOwnDiagnostic) {
  auto inner = [] { return attempt([] { fail(Blame::Input, "inner"); }).error().message; };
  EXPECT_EQ(attempt(inner).take(), "inner");
}

TEST(StackTest, AForeignExceptionReachesTheCaller) {
  EXPECT_THROW((void)attempt([] { throw std::out_of_range("foreign"); }), std::out_of_range);
  EXPECT_EQ(attempt([] { return descend(levelsIn40MiB); }).take(), levelsIn40MiB);
}

} // namespace
} // namespace fir
