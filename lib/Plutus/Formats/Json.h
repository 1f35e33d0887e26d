// JSON input, on YAJL's parser. It was chosen because it hands over a number's text, however long,
// where other parsers round the number or refuse it.

#ifndef FIR_LIB_PLUTUS_FORMATS_JSON_H
#define FIR_LIB_PLUTUS_FORMATS_JSON_H

#include "fir/Support/Diagnostic.h"

#include <gmpxx.h>
#include <vector>

namespace fir::plutus {

struct Json {
  enum Kind : uint8_t { Null, Boolean, Number, String, Array, Object };

  Kind kind = Null;
  /// The part of the document's text in which this value is written.
  StringRef source;
  /// If it is a member of an object: its key, and where that is written.
  std::string key;
  const char *keyStart = nullptr;
  /// The contents of a string, without quotes and with escapes resolved.
  std::string text;
  /// The elements of an array or the members of an object, in the document's order.
  std::vector<Json> items;
};

/// A parsed document, with accessors that check the kind of each value. Every error is thrown as a
/// diagnostic that says where in the document it lies.
class JsonDocument {
public:
  JsonDocument(StringRef text, StringRef file);
  JsonDocument(const JsonDocument &) = delete;
  JsonDocument &operator=(const JsonDocument &) = delete;

  const Json &root() const { return rootValue; }
  StringRef text() const { return wholeText; }
  StringRef file() const { return fileName; }

  /// The member with this key; null if there is none or `value` is not an object. A duplicate key
  /// is an error, since other tools disagree about which one counts.
  const Json *find(const Json &value, StringRef key) const;
  const Json &get(const Json &value, StringRef key) const;

  StringRef string(const Json &value) const;
  ArrayRef<Json> array(const Json &value) const;
  /// The bytes that a string of hexadecimal digits stands for.
  std::string bytes(const Json &value) const;
  /// The exact value, without rounding.
  mpq_class number(const Json &value) const;
  /// Any number whose value is whole, such as `1.0` or `1e19`.
  mpz_class integer(const Json &value) const;
  int64_t int64(const Json &value) const;

  /// An error about `value`, which it locates by a path such as `$.fields[0].int`.
  Diagnostic diagnose(const Json &value, const Twine &message) const;
  [[noreturn]] void fail(const Json &value, const Twine &message) const {
    throw diagnose(value, message);
  }

private:
  std::string wholeText;
  std::string fileName;
  Json rootValue;
};

} // namespace fir::plutus

#endif
