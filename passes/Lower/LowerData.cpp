// Compiles a non-recursive datatype away (Figure 10).
//
//   let data X Y = (c...) with match in t
//     ==>  (/\X. \c... \match. t) {dataTy(d)} constrs(d) match(d)
//
// The body sees an abstract type, and the definitions see its layout.

#include "DataEncoder.h"

namespace fir {
namespace {

bool lowerData(PassContext &pass) {
  DataEncoder encoder(pass, TermKind::Let);
  return rewrite(pass.context, pass.module.body, [&](Term *term) -> Term * {
    auto *let = dyn_cast<Let>(term);
    if (!let || let->binding.sort != Binding::Data)
      return encoder.lowerUse(term);
    encoder.b.loc = let->loc;
    Datatype *datatype = let->binding.datatype;
    TypeSubstitution nothingToUnveil(pass.context.types);
    return encoder.bind(datatype, encoder.dataType(*datatype, nothingToUnveil), nullptr, let->body);
  });
}

} // namespace

PassInfo lowerDataPass() {
  return {.name = "lower-data",
          .summary = "Encode non-recursive datatypes",
          .run = lowerData,
          .options = DataEncoder::options(),
          .removes = Feature::Data,
          .isRequired = true};
}

} // namespace fir
