// Random choices and random constants, for testing programs.

#ifndef FIR_LIB_EVAL_SAMPLES_H
#define FIR_LIB_EVAL_SAMPLES_H

#include "fir/IR/Constant.h"

#include <random>

namespace fir {

/// Gives the same choices for a seed on every platform, which the standard distributions do not.
/// Never draw in two arguments of one call, since compilers differ in which they evaluate first.
class Random {
public:
  explicit Random(uint64_t seed) : engine(seed) {}

  size_t below(size_t bound) { return engine() % bound; }
  bool oneIn(size_t times) { return below(times) == 0; }
  template <typename Items>
  auto pick(const Items &items) {
    return *(std::begin(items) + below(std::size(items)));
  }

private:
  std::mt19937_64 engine;
};

/// One draw among weighted alternatives. Ask `picks` of each in turn, with its weight, until one is
/// picked. What the weights leave of `total` is the weight of none being picked.
class Draw {
public:
  Draw(Random &random, size_t total) : rest(int64_t(random.below(total))) {}
  bool picks(int64_t weight) { return (rest -= weight) < 0; }

private:
  int64_t rest;
};

/// A small constant of a constant type; null for the BLS12-381 types.
const Constant *sampleConstant(Constants &constants, Type type, Random &random, unsigned depth = 3);

} // namespace fir

#endif
