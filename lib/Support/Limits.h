// The limits that docs/limits.md states.

#ifndef FIR_LIB_SUPPORT_LIMITS_H
#define FIR_LIB_SUPPORT_LIMITS_H

#include <cstddef>

namespace fir::limits {

constexpr size_t mebibyte = size_t(1) << 20;

constexpr size_t inputBytes = 1024 * mebibyte;
constexpr size_t outputBytes = 1024 * mebibyte;
constexpr size_t arenaBytes = 8192 * mebibyte;
constexpr size_t stackBytes = 4096 * mebibyte;
constexpr size_t evaluatorBytes = 1024 * mebibyte;
/// Of a constant that a run makes, in cells and words.
constexpr size_t constantWeight = size_t(1) << 25;
constexpr size_t nesting = 2'500'000;
constexpr size_t dataNesting = 100'000;
constexpr size_t jsonNesting = 10'000;
constexpr size_t jsonValues = 10'000'000;
constexpr int jsonExponent = 100'000;
constexpr size_t typeNodes = 8'000'000;
constexpr size_t reductionSteps = 2'000'000;

} // namespace fir::limits

#endif
