// What Figures 10 and 11 share: how one datatype's values are laid out, and how the encoding is
// bound around the body.

#ifndef FIR_PASSES_LOWER_DATAENCODER_H
#define FIR_PASSES_LOWER_DATAENCODER_H

#include "fir/Analysis/Occurrences.h"
#include "fir/Transform/Boundary.h"
#include "fir/Transform/Forms.h"

namespace fir {

/// A datatype's constructors, with the parameters and the datatypes that they mention filled in.
using Alternatives = SmallVector<SmallVector<Type, 2>, 2>;

class DataEncoder {
public:
  /// For the datatypes that a `Let` binds, or those that a `LetRec` does.
  DataEncoder(PassContext &pass, TermKind binder);

  static std::vector<OptionInfo> options();

  /// Wraps a value of a recursive datatype's layout. Null for a datatype that is not recursive.
  using Wrapper = function_ref<Term *(size_t datatype, ArrayRef<Type> params, Term *value)>;

  /// dataTy(d), with `unveil` applied to the fields.
  Type dataType(const Datatype &datatype, TypeSubstitution &unveil);

  /// What a `constr` or a `case` on one of those datatypes becomes; null for any other term.
  Term *lowerUse(Term *term);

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

  /// The body sees an abstract type, so a `constr` or a `case` there goes through one of two
  /// functions. They are bound if they are used.
  struct Coercions {
    /// A function of the datatype's parameters.
    Type layout = nullptr;
    Var *open = nullptr;
    Var *close = nullptr;
    /// The Scott encoding goes through the constructors and the matcher instead.
    bool usesFunctions = false;
  };

  Layout layoutOf(const Datatype &datatype) const;
  Type layoutType(Layout layout, const Alternatives &alternatives);
  Instance instantiate(const Datatype &datatype, TypeSubstitution &unveil);
  Term *construct(const Datatype &datatype, const Instance &instance, size_t tag,
                  ArrayRef<Var *> fields);
  Term *eliminate(const Datatype &datatype, const Instance &instance, Term *value);
  Term *make(const Datatype &datatype, Type laidOut, size_t tag, ArrayRef<Term *> fields);
  Term *examine(const Datatype &datatype, Type laidOut, Term *value, Type result,
                SmallVector<Term *> branches);
  Coercions &coercionsOf(const Datatype &datatype);
  bool isNeeded(const Datatype &datatype, Var *function) const;

  PassContext &pass;
  bool usesSums;
  DenseMap<const Datatype *, Coercions> coercions;
  /// Set if datatypes may be laid out freely.
  std::optional<Boundary> boundary;
  std::optional<OccurrenceAnalysis> occurrences;
};

} // namespace fir

#endif
