// Data as CBOR, in the one form that `serialiseData` gives.

#ifndef FIR_LIB_EVAL_DATAENCODING_H
#define FIR_LIB_EVAL_DATAENCODING_H

#include "fir/IR/Constant.h"

namespace fir {
namespace cbor {

enum Major : uint8_t { Unsigned, Negative, Bytes, Text, Array, Map, Tag };

constexpr uint8_t indefinite = 31;
constexpr uint8_t stop = 0xFF;
/// A byte string in Data that is longer than this is written in chunks of this size.
constexpr size_t chunkSize = 64;

constexpr uint64_t positiveBignum = 2;
constexpr uint64_t negativeBignum = 3;
/// The CBOR tags of Data constructors. Numbers 0 to 6 have the tags from `smallConstr` on, and 7 to
/// 127 those from `mediumConstr` on. Any other has `anyConstr`, followed by its number.
constexpr uint64_t smallConstr = 121;
constexpr uint64_t mediumConstr = 1280;
constexpr uint64_t anyConstr = 102;

/// Appends the start of a CBOR item: its major type, and a number that is its value, length or tag.
void appendHead(std::string &out, Major major, uint64_t argument);

} // namespace cbor

std::string encodeData(const Constant *data);

} // namespace fir

#endif
