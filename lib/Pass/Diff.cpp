// Heckel's method, which takes linear time: lines that occur once in each text are anchors, and
// matches grow outward from them.

#include "Pass/Diff.h"

namespace fir {
namespace {

using Lines = ArrayRef<StringRef>;

void printLines(char mark, Lines lines, raw_ostream &out) {
  for (StringRef line : lines)
    out << mark << line << '\n';
}

/// Prints a stretch that has no anchor.
void printGap(Lines before, Lines after, raw_ostream &out) {
  size_t front = std::ranges::mismatch(before, after).in1 - before.begin();
  printLines(' ', before.take_front(front), out);
  before = before.drop_front(front);
  after = after.drop_front(front);
  size_t back = 0;
  while (back < std::min(before.size(), after.size()) &&
         before.rbegin()[back] == after.rbegin()[back])
    ++back;
  printLines('-', before.drop_back(back), out);
  printLines('+', after.drop_back(back), out);
  printLines(' ', before.take_back(back), out);
}

} // namespace

void printDiff(StringRef beforeText, StringRef afterText, raw_ostream &out) {
  SmallVector<StringRef, 0> before;
  SmallVector<StringRef, 0> after;
  beforeText.rtrim('\n').split(before, '\n');
  afterText.rtrim('\n').split(after, '\n');
  struct Tally {
    size_t inBefore = 0;
    size_t inAfter = 0;
    size_t position = 0;
  };
  DenseMap<StringRef, Tally> tallies;
  for (auto [position, line] : llvm::enumerate(before)) {
    ++tallies[line].inBefore;
    tallies[line].position = position;
  }
  for (StringRef line : after)
    ++tallies[line].inAfter;

  size_t doneBefore = 0;
  size_t doneAfter = 0;
  for (auto [position, line] : llvm::enumerate(after)) {
    const Tally &tally = tallies[line];
    if (tally.inBefore != 1 || tally.inAfter != 1 || tally.position < doneBefore)
      continue;
    printGap(Lines(before).slice(doneBefore, tally.position + 1 - doneBefore),
             Lines(after).slice(doneAfter, position + 1 - doneAfter), out);
    doneBefore = tally.position + 1;
    doneAfter = position + 1;
  }
  printGap(Lines(before).drop_front(doneBefore), Lines(after).drop_front(doneAfter), out);
}

} // namespace fir
