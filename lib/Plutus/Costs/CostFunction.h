// The cost of a built-in, as a function of the sizes of its arguments.

#ifndef FIR_LIB_PLUTUS_COSTS_COSTFUNCTION_H
#define FIR_LIB_PLUTUS_COSTS_COSTFUNCTION_H

#include "Plutus/Formats/Bits.h"
#include "fir/Plutus/Plutus.h"

#include <array>

namespace fir::plutus {
namespace cost {

/// The size of the first, second, third or fourth argument, or a combination.
enum Measure : uint8_t { X, Y, Z, U, MaxXY, MinXY, SumXY, ProductXY, MaxYZ, DifferenceXY };

/// Every one of Cardano's models is a quadratic in two measures, perhaps with a special case.
struct Function {
  enum Shape : uint8_t {
    Fixed,
    Polynomial,
    /// `special` unless X and Y are equal.
    OnDiagonal,
    /// `special` if X is less than Y.
    BelowDiagonal,
    /// Of the greater and the lesser of X and Y.
    Symmetric,
    /// Y itself, unless that is zero.
    LiteralY,
    ExpMod,
    Unpublished,
  };

  /// Of 1, p, q, p^2, pq and q^2.
  using Coefficients = std::array<int64_t, 6>;

  int64_t operator()(std::array<int64_t, 4> sizes) const;

  Shape shape = Polynomial;
  Measure p = X;
  Measure q = Y;
  Coefficients coefficients{};
  /// The least result; for `DifferenceXY`, the least measure.
  int64_t minimum = 0;
  int64_t special = 0;
};

constexpr Function unpublished() { return {.shape = Function::Unpublished}; }
constexpr Function fixed(int64_t cost) {
  return {.shape = Function::Fixed, .coefficients = {cost}};
}

constexpr Function polynomial(Function::Coefficients coefficients, int64_t minimum = 0) {
  return {.coefficients = coefficients, .minimum = minimum};
}

constexpr Function bilinear(Measure p, Measure q, int64_t intercept, int64_t slopeP,
                            int64_t slopeQ) {
  return {.p = p, .q = q, .coefficients = {intercept, slopeP, slopeQ}};
}

constexpr Function quadratic(Measure p, int64_t c0, int64_t c1, int64_t c2) {
  return {.p = p, .q = p, .coefficients = {c0, c1, 0, c2}};
}

constexpr Function linear(Measure p, int64_t intercept, int64_t slope) {
  return quadratic(p, intercept, slope, 0);
}

constexpr Function difference(int64_t intercept, int64_t slope, int64_t minimum) {
  return {.p = DifferenceXY, .coefficients = {intercept, slope}, .minimum = minimum};
}

constexpr Function expMod(int64_t c00, int64_t c11, int64_t c12) {
  return {.shape = Function::ExpMod, .coefficients = {c00, c11, c12}};
}

constexpr Function reshaped(Function::Shape shape, int64_t special, Function inner) {
  inner.shape = shape;
  inner.special = special;
  return inner;
}

constexpr Function onDiagonal(int64_t off, Function on) {
  return reshaped(Function::OnDiagonal, off, on);
}
constexpr Function belowDiagonal(int64_t above, Function below) {
  return reshaped(Function::BelowDiagonal, above, below);
}
constexpr Function symmetric(Function inner) { return reshaped(Function::Symmetric, 0, inner); }
constexpr Function literalYOr(Function inner) { return reshaped(Function::LiteralY, 0, inner); }

} // namespace cost

struct BuiltinCost {
  cost::Function cpu;
  cost::Function memory;

  bool isPublished() const { return cpu.shape != cost::Function::Unpublished; }
  Budget operator()(Builtin builtin, ArrayRef<const Constant *> args) const;
};

struct CostModel::Tables {
  Budget startup;
  /// By `TermTag`.
  std::array<Budget, 10> steps;
  std::array<BuiltinCost, numBuiltins> builtins;
};

} // namespace fir::plutus

#endif
