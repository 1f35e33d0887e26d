// The cost of a built-in, as a function of the sizes of its arguments.

#ifndef FIR_LIB_PLUTUS_COSTS_COSTFUNCTION_H
#define FIR_LIB_PLUTUS_COSTS_COSTFUNCTION_H

#include "Plutus/Formats/Bits.h"
#include "fir/Plutus/Plutus.h"

#include <array>

namespace fir::plutus {

/// An integer whose sums and products stop at the ends of its range, as Cardano's costs do.
struct Saturating {
  int64_t value;

  Saturating(int64_t value) : value(value) {}
  static int64_t clamp(__int128 exact) {
    return int64_t(std::clamp<__int128>(exact, INT64_MIN, INT64_MAX));
  }
  friend Saturating operator+(Saturating a, Saturating b) {
    return clamp(__int128(a.value) + b.value);
  }
  friend Saturating operator*(Saturating a, Saturating b) {
    return clamp(__int128(a.value) * b.value);
  }
};

namespace cost {

/// The size of the first, second, third or fourth argument, or a combination.
enum Measure : uint8_t { X, Y, Z, U, MaxXY, MinXY, SumXY, ProductXY, MaxYZ, DifferenceXY };

/// A cost as a function of argument sizes. Nearly all of Cardano's are a polynomial of degree at
/// most 2 in two measures `p` and `q`, some with a special case that `shape` gives.
struct Function {
  enum Shape : uint8_t {
    Plain,
    /// The cost is `constantCost` unless X and Y are equal.
    OnDiagonal,
    /// The cost is `constantCost` if X is less than Y.
    BelowDiagonal,
    /// X and Y are swapped if X is the smaller.
    Symmetric,
    /// The cost is Y itself, unless Y is zero.
    LiteralY,
  };

  /// Which of the numbers below a cost model sets, and under what names.
  enum Form : uint8_t {
    Fixed,
    Linear,
    LinearWithMinimum,
    Bilinear,
    Quadratic,
    Polynomial,
    Interaction,
    ExpMod,
    Unpublished,
  };

  /// The coefficients of 1, p, q, p^2, pq and q^2. `ExpMod` has a formula of its own.
  using Coefficients = std::array<int64_t, 6>;

  int64_t operator()(std::array<int64_t, 4> sizes) const;

  bool operator==(const Function &) const = default;

  Shape shape = Plain;
  Form form = Fixed;
  Measure p = X;
  Measure q = Y;
  Coefficients coefficients{};
  /// The least result of a `Polynomial`, or the least `DifferenceXY`.
  int64_t minimum = 0;
  int64_t constantCost = 0;
};

constexpr Function unpublished() { return {.form = Function::Unpublished}; }
constexpr Function fixed(int64_t cost) { return {.coefficients = {cost}}; }

constexpr Function polynomial(Function::Coefficients coefficients, int64_t minimum) {
  return {.form = Function::Polynomial, .coefficients = coefficients, .minimum = minimum};
}

constexpr Function interaction(int64_t c00, int64_t c10, int64_t c01, int64_t c11) {
  return {.form = Function::Interaction, .coefficients = {c00, c10, c01, 0, c11}};
}

constexpr Function bilinear(Measure p, Measure q, int64_t intercept, int64_t slopeP,
                            int64_t slopeQ) {
  return {.form = Function::Bilinear, .p = p, .q = q, .coefficients = {intercept, slopeP, slopeQ}};
}

constexpr Function quadratic(Measure p, int64_t c0, int64_t c1, int64_t c2) {
  return {.form = Function::Quadratic, .p = p, .coefficients = {c0, c1, 0, c2}};
}

constexpr Function linear(Measure p, int64_t intercept, int64_t slope) {
  return {.form = Function::Linear, .p = p, .coefficients = {intercept, slope}};
}

/// The minimum has no effect on any measure but `DifferenceXY`. Variant D still has one, so that its
/// parameters keep the places that they had in B.
constexpr Function linearWithMinimum(Measure p, int64_t intercept, int64_t slope, int64_t minimum) {
  return {.form = Function::LinearWithMinimum,
          .p = p,
          .coefficients = {intercept, slope},
          .minimum = minimum};
}

constexpr Function difference(int64_t intercept, int64_t slope, int64_t minimum) {
  return linearWithMinimum(DifferenceXY, intercept, slope, minimum);
}

constexpr Function expMod(int64_t c00, int64_t c11, int64_t c12) {
  return {.form = Function::ExpMod, .coefficients = {c00, c11, c12}};
}

constexpr Function reshaped(Function::Shape shape, int64_t constantCost, Function inner) {
  inner.shape = shape;
  inner.constantCost = constantCost;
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

/// Visits the numbers that a cost model sets, in the order of the ledger's lists. The path leads to
/// the number in Plutus's JSON, as in `arguments-model-arguments-slope`.
void forEachParameter(Function &function, function_ref<void(const Twine &path, int64_t &)> visit);

} // namespace cost

struct BuiltinCost {
  cost::Function cpu;
  cost::Function memory;

  bool isPublished() const { return cpu.form != cost::Function::Unpublished; }
  bool operator==(const BuiltinCost &) const = default;
  Budget operator()(Builtin builtin, ArrayRef<const Constant *> args, Semantics semantics) const;
};

struct CostModel::Tables {
  /// Starts with the costs that Plutus publishes for this variant.
  explicit Tables(Semantics semantics);

  /// The cost of the machine step with this name, such as `cekVarCost`; null if there is none.
  Budget *stepNamed(StringRef name);

  Semantics semantics;
  Budget startup;
  /// The cost of a step on each kind of term, indexed by `TermTag`.
  std::array<Budget, 10> steps;
  std::array<BuiltinCost, numBuiltins> builtins;
};

} // namespace fir::plutus

#endif
