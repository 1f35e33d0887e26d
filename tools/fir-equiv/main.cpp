#include "fir/Driver/Driver.h"

int main(int argc, char **argv) { return fir::equivMain(argc, argv); }
