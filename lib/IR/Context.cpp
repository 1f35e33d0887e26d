#include "fir/IR/Context.h"

#include "Support/InternTable.h"
#include "Support/Limits.h"
#include "Support/Utf8.h"
#include "fir/IR/Walk.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/xxhash.h"

namespace fir {

struct Context::Tables {
  struct File {
    std::string name;
    std::unique_ptr<llvm::MemoryBuffer> buffer;
    uint32_t start;
    unsigned firstLine;
  };

  Name intern(StringRef text, Arena &arena);

  InternTable<Name> names;
  /// A cache in front of `names`, which needs no hash. Most names in a text have occurred shortly before.
  std::array<Name, 256> recentNames;
  std::vector<File> files;
  uint32_t nextOffset = 1;
};

Context::Context() : types(arena), constants(arena, types), tables(std::make_unique<Tables>()) {}
Context::~Context() = default;

/// Generated names count up, as in `x100`, `x101`. Their last digits are added after mixing, so that they
/// take neighbouring slots of the table. Otherwise each new name would miss the cache.
static uint32_t hashName(StringRef text) {
  uint32_t serial = 0;
  for (uint32_t place = 1; place < 1000 && !text.empty() && llvm::isDigit(text.back());
       place *= 10) {
    serial += place * (text.back() - '0');
    text = text.drop_back();
  }
  return uint32_t(llvm::xxh3_64bits(text)) + serial;
}

/// Names are short, so a call of `memcmp` would cost more than the comparison.
[[gnu::always_inline]] static inline bool isSpelled(Name name, StringRef text) {
  using namespace llvm::support::endian;
  const char *a = name.str().data();
  const char *b = text.data();
  size_t size = text.size();
  if (name.str().size() != size)
    return false;
  if (size >= 8 && size <= 16)
    return read64le(a) == read64le(b) && read64le(a + size - 8) == read64le(b + size - 8);
  if (size >= 4 && size < 8)
    return read32le(a) == read32le(b) && read32le(a + size - 4) == read32le(b + size - 4);
  for (size_t at = 0; at < size; ++at)
    if (a[at] != b[at])
      return false;
  return true;
}

[[gnu::noinline]] Name Context::Tables::intern(StringRef text, Arena &arena) {
  auto make = [&] {
    auto *entry = new (arena.allocate(sizeof(Name::Entry) + text.size()))
        Name::Entry{uint32_t(names.size()), uint32_t(text.size())};
    llvm::copy(text, reinterpret_cast<char *>(entry + 1));
    return Name(entry);
  };
  return names.intern(hashName(text), [&](Name name) { return isSpelled(name, text); }, make);
}

Name Context::name(StringRef text) {
  Name &recent = tables->recentNames[uint8_t(text.empty() ? 0 : text.front() * 8 + text.back())];
  if (!recent || !isSpelled(recent, text))
    recent = tables->intern(text, arena);
  return recent;
}

bool Context::hasName(StringRef text) const {
  return tables->names.contains(hashName(text), [&](Name name) { return isSpelled(name, text); });
}

TyVar *Context::newTyVar(Name name, Kind kind, Loc loc) {
  auto *var = arena.make<TyVar>(name, kind, nullptr, tyVarCount++, loc);
  var->type = types.intern({.tag = TypeTag::Free, .var = var});
  return var;
}

Source Context::addSource(StringRef file, std::unique_ptr<llvm::MemoryBuffer> text,
                          unsigned firstLine) {
  size_t size = text->getBufferSize();
  if (size > limits::inputBytes || size >= UINT32_MAX - tables->nextOffset)
    throw Diagnostic{Blame::Limit, "the input is larger than the limit of 1 GiB", file.str()};
  Source source{text->getBuffer(), {tables->nextOffset}};
  tables->files.push_back({file.str(), std::move(text), tables->nextOffset, firstLine});
  tables->nextOffset += size + 1;
  return source;
}

/// Of the word, number or string that the text starts with; otherwise of one character.
static size_t tokenLength(StringRef text) {
  auto isInWord = [](char c) {
    return llvm::isAlnum(c) || c == '_' || c == '\'' || c == '#' || uint8_t(c) >= 0x80;
  };
  if (!text.starts_with("\""))
    return std::max<size_t>(text.take_while(isInWord).size(), 1);
  size_t length = 1;
  while (length < text.size() && text[length] != '"')
    length += text[length] == '\\' ? 2 : 1;
  return length + 1;
}

Diagnostic Context::diagnose(Loc loc, const Twine &message, Blame blame) const {
  Diagnostic result{blame, message.str()};
  auto after = llvm::partition_point(
      tables->files, [&](const Tables::File &file) { return file.start <= loc.offset; });
  if (after == tables->files.begin())
    return result;
  const Tables::File &file = *std::prev(after);
  StringRef text = file.buffer->getBuffer();
  StringRef before = text.take_front(loc.offset - file.start);
  StringRef rest = text.substr(before.size());
  result.file = file.name;
  result.line = file.firstLine + before.count('\n');
  before = before.substr(before.rfind('\n') + 1);
  result.column = countCharacters(before) + 1;

  // Generated programs have lines of megabytes, so show a window.
  constexpr size_t window = 60;
  StringRef left = before.take_back(window);
  if (left.size() < before.size())
    left = left.drop_while(isContinuationByte);
  rest = rest.take_front(8 * window).split('\n').first.rtrim('\r');
  StringRef right = takeCharacters(rest, window);
  result.excerpt = (left.size() < before.size() ? "..." : "") + printable(left);
  result.caret = countCharacters(result.excerpt);
  result.excerpt += printable(right) + (right.size() < rest.size() ? "..." : "");
  result.width = countCharacters(printable(right.take_front(tokenLength(right))));
  return result;
}

Diagnostic Context::diagnose(Term *term, const Twine &message) const {
  Diagnostic result = diagnose(term->loc, message);
  if (result.line == 0)
    return result;
  // A term records only its start. It ends where the brackets close after the start of its last part.
  Loc last = term->loc;
  for (Term *part = term; part;) {
    last.offset = std::max(last.offset, part->loc.offset);
    forEachChild(std::exchange(part, nullptr), [&](Term *child) { part = child; });
  }
  StringRef rest =
      StringRef(result.excerpt).substr(takeCharacters(result.excerpt, result.caret).size());
  size_t length = 0;
  for (int depth = 0;
       length < rest.size() && (depth > 0 || length <= last.offset - term->loc.offset);) {
    depth +=
        int(StringRef("([{").contains(rest[length])) - int(StringRef(")]}").contains(rest[length]));
    length += tokenLength(rest.substr(length));
  }
  result.width = countCharacters(rest.take_front(length).rtrim());
  return result;
}

void Context::fail(Loc loc, const Twine &message) const { throw diagnose(loc, message); }

} // namespace fir
