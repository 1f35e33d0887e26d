// Runs libFuzzer on FIR's large stack, which takes longer to make than most inputs take to read.

#include "fir/Support/Stack.h"

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
extern "C" int LLVMFuzzerRunDriver(int *argc, char ***argv, int (*target)(const uint8_t *, size_t));
// NOLINTEND(readability-identifier-naming)

int main(int argc, char **argv) {
  return fir::attempt([&] { return LLVMFuzzerRunDriver(&argc, &argv, LLVMFuzzerTestOneInput); })
      .take();
}
