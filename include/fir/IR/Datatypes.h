// `constr` and `case` on a declared datatype, and how to say the same with its constructors and
// its matcher.

#ifndef FIR_IR_DATATYPES_H
#define FIR_IR_DATATYPES_H

#include "fir/IR/Builder.h"

namespace fir {

/// The declaration, if a type in head normal form is a datatype applied to its parameters.
inline Datatype *datatypeOf(Type type) {
  while (type && type->tag == TypeTag::Apply)
    type = type->parts[0];
  return type && type->tag == TypeTag::Free ? type->var->datatype : nullptr;
}

/// What one of a datatype's variables is: the constructor `tag`, or for the tag past the last, the matcher.
struct DataRole {
  bool isMatcher() const { return tag == datatype->constructors.size(); }
  /// How many arguments it takes, types included. A matcher's are the datatype's parameters, the
  /// scrutinee, the result type and the branches.
  size_t arity() const {
    return datatype->params.size() +
           (isMatcher() ? 2 + tag : datatype->constructors[tag].fields.size());
  }

  Datatype *datatype = nullptr;
  size_t tag = 0;
};

/// Calls `visit` on the constructors and the matcher, if the binding declares a datatype.
void forEachRole(const Binding &binding, function_ref<void(Var *, DataRole)> visit);

/// These take a sum or a datatype, in head normal form.
size_t numAlternatives(Type type);
SmallVector<Type, 2> fieldTypesOf(Type type, size_t tag);

/// `constr {D T...} i [u...]` as `c_i {T...} u...`
Term *asConstructorCall(Builder &b, Constr *constr);
/// `case {R} t [u...]` as `m {T...} t {R} u...`. A matcher evaluates all of its branches, so they are
/// delayed unless they are values.
Term *asMatcherCall(Builder &b, Case *match);
/// A copy of a checked term with those two forms throughout, or the term itself if it needs none.
Term *withMatchers(Context &context, Term *term);

} // namespace fir

#endif
