#include "Eval/DataEncoding.h"

#include "IR/Integer.h"
#include "fir/Support/Stack.h"

namespace fir {

void cbor::appendHead(std::string &out, Major major, uint64_t argument) {
  if (argument < 24) {
    out += char(major << 5 | argument);
    return;
  }
  unsigned logWidth = argument <= UINT8_MAX    ? 0
                      : argument <= UINT16_MAX ? 1
                      : argument <= UINT32_MAX ? 2
                                               : 3;
  out += char(major << 5 | (24 + logWidth));
  for (unsigned byte = 1u << logWidth; byte-- > 0;)
    out += char(argument >> 8 * byte);
}

namespace {

using namespace cbor;

void appendData(std::string &out, const Constant *data);

void appendWholeBytes(std::string &out, StringRef bytes) {
  appendHead(out, Bytes, bytes.size());
  out += bytes;
}

void appendBytes(std::string &out, StringRef bytes) {
  if (bytes.size() <= chunkSize)
    return appendWholeBytes(out, bytes);
  out += char(Bytes << 5 | indefinite);
  for (; !bytes.empty(); bytes = bytes.substr(chunkSize))
    appendWholeBytes(out, bytes.take_front(chunkSize));
  out += char(stop);
}

void appendInteger(std::string &out, mpz_class number,
                   void (*appendMagnitude)(std::string &, StringRef)) {
  bool isNegative = number < 0;
  if (isNegative)
    number = -1 - number;
  if (number.fits_ulong_p())
    return appendHead(out, isNegative ? Negative : Unsigned, number.get_ui());
  appendHead(out, Tag, isNegative ? negativeBignum : positiveBignum);
  appendMagnitude(out, magnitudeBytes(number.get_mpz_t()));
}

void appendList(std::string &out, const Constant *list) {
  if (list->length() == 0)
    return appendHead(out, Array, 0);
  out += char(Array << 5 | indefinite);
  for (; list->length() > 0; list = list->tail())
    appendData(out, list->head());
  out += char(stop);
}

void appendConstrTag(std::string &out, const Constant *number) {
  if (auto tag = uint64_t(number->int64().value_or(-1)); tag < 128)
    return appendHead(out, Tag, tag < 7 ? smallConstr + tag : mediumConstr + tag - 7);
  appendHead(out, Tag, anyConstr);
  appendHead(out, Array, 2);
  // Before protocol 11, `constrData` takes any integer. A long one is not cut into chunks.
  appendInteger(out, toMpz(number), appendWholeBytes);
}

void appendData(std::string &out, const Constant *data) {
  checkStack();
  const Constant *payload = data->payload();
  switch (data->dataTag()) {
  case DataTag::Constr:
    appendConstrTag(out, payload->first());
    return appendList(out, payload->second());
  case DataTag::Map:
    appendHead(out, Map, payload->length());
    for (; payload->length() > 0; payload = payload->tail()) {
      appendData(out, payload->head()->first());
      appendData(out, payload->head()->second());
    }
    return;
  case DataTag::List:
    return appendList(out, payload);
  case DataTag::I:
    return appendInteger(out, toMpz(payload), appendBytes);
  case DataTag::B:
    return appendBytes(out, payload->bytes());
  }
}

} // namespace

std::string encodeData(const Constant *data) {
  std::string out;
  appendData(out, data);
  return out;
}

} // namespace fir
