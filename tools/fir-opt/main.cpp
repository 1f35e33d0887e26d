#include "fir/Driver/Driver.h"

int main(int argc, char **argv) {
  fir::PassRegistry registry;
  fir::registerAllPasses(registry);
  return fir::optMain(argc, argv, registry);
}
