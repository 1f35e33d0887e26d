// Which datatypes the program's caller can see. Only the others may be changed or laid out freely.

#ifndef FIR_TRANSFORM_BOUNDARY_H
#define FIR_TRANSFORM_BOUNDARY_H

#include "fir/IR/Context.h"

#include "llvm/ADT/DenseSet.h"

namespace fir {

class Boundary {
public:
  explicit Boundary(Module &module);

  bool isPrivate(const Datatype &datatype) const {
    return !showsAll && !visible.contains(datatype.name);
  }

private:
  llvm::DenseSet<const TyVar *> visible;
  bool showsAll = false;
};

} // namespace fir

#endif
