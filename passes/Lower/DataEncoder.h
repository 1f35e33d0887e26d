// What Figures 10 and 11 share: how one datatype's values are laid out, and how the encoding is
// bound around the body.

#ifndef FIR_PASSES_LOWER_DATAENCODER_H
#define FIR_PASSES_LOWER_DATAENCODER_H

#include "fir/Pass/Pass.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {

/// A datatype's constructors, with the parameters and the datatypes that they mention filled in.
using Alternatives = SmallVector<SmallVector<Type, 2>, 2>;

class DataEncoder {
public:
  explicit DataEncoder(PassContext &pass);

  static std::vector<OptionInfo> options();

  /// Wraps a value of a recursive datatype's layout. Null for a datatype that is not recursive.
  using Wrapper = function_ref<Term *(size_t datatype, ArrayRef<Type> params, Term *value)>;

  /// dataTy(d), with `unveil` applied to the fields.
  Type dataType(const Datatype &datatype, TypeSubstitution &unveil);

  /// (/\X... \c... \match... body) {definitions...} constrs... matchers...
  Term *bind(ArrayRef<Datatype *> datatypes, ArrayRef<Type> definitions, Wrapper wrap, Term *body);

  Builder b;

private:
  enum class Layout : uint8_t {
    Scott,
    Sum,
    /// One constructor of one field: the field itself.
    Unboxed,
    /// Two constructors without fields: a `bool`.
    Boolean,
  };

  struct Instance;

  Layout layoutOf(const Datatype &datatype) const;
  Type layoutType(Layout layout, const Alternatives &alternatives);
  Instance instantiate(const Datatype &datatype, TypeSubstitution &unveil);
  Term *construct(const Datatype &datatype, const Instance &instance, size_t tag,
                  ArrayRef<Var *> fields);
  Term *eliminate(const Datatype &datatype, const Instance &instance, Term *value);
  void findBoundary();

  PassContext &pass;
  bool usesSums;
  bool laysOutFreely;
  /// The datatypes whose values the program's caller can see.
  llvm::DenseSet<const TyVar *> boundary;
};

} // namespace fir

#endif
