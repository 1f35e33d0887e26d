#include "Driver/Opt/Expectations.h"

#include "Syntax/Lexer.h"
#include "fir/Support/Stack.h"

namespace fir {
namespace {

/// The offset of the nearest line with code in the direction `step`, or `step` if there is none.
int distanceToCode(ArrayRef<StringRef> lines, size_t from, int step) {
  for (int distance = step; from + distance < lines.size(); distance += step)
    if (StringRef line = lines[from + distance].trim();
        !line.empty() && !line.starts_with("//") && !line.starts_with("--"))
      return distance;
  return step;
}

} // namespace

std::vector<Input> split(const Input &input) {
  std::vector<Input> parts;
  StringRef text = input.contents->getBuffer();
  const char *start = text.begin();
  unsigned firstLine = 1;
  auto finishPart = [&](const char *end) {
    parts.push_back({input.name, input.format,
                     llvm::MemoryBuffer::getMemBufferCopy(StringRef(start, end - start)), firstLine,
                     input.isFormatGiven, input.dialect});
  };
  for (unsigned number = 1; !text.empty(); ++number) {
    auto [line, rest] = text.split('\n');
    if (line.trim() == splitMarker) {
      finishPart(line.begin());
      start = std::min(line.end() + 1, text.end());
      firstLine = number + 1;
    }
    text = rest;
  }
  finishPart(input.contents->getBufferEnd());
  return parts;
}

bool hasCode(const Input &input) {
  Context scratch;
  Source source =
      scratch.addSource("", llvm::MemoryBuffer::getMemBufferCopy(input.contents->getBuffer()));
  Result<Token> first =
      attempt([&] { return Lexer(scratch, source, input.format != Format::Fir).next(); });
  return !first || first->kind != Tok::End;
}

Expectations::Expectations(const Input &input) : file(input.name) {
  SmallVector<StringRef, 0> lines;
  input.contents->getBuffer().split(lines, '\n');
  for (auto [index, line] : llvm::enumerate(lines)) {
    StringRef rest = line.split("expected-").second;
    bool isWarning = rest.consume_front("warning");
    if (!isWarning && !rest.consume_front("error"))
      continue;
    auto number = unsigned(input.firstLine + index);
    rest = rest.ltrim();
    int step = rest.consume_front("@below") ? 1 : rest.consume_front("@above") ? -1 : 0;
    int offset = step == 0 ? 0 : distanceToCode(lines, index, step);
    bool isMalformed =
        (rest.consume_front("@+") || rest.consume_front("@")) && rest.consumeInteger(10, offset);
    rest = rest.ltrim();
    if (isMalformed || !rest.consume_front("{{") || !rest.contains("}}"))
      throw Diagnostic{Blame::Input,
                       "an expectation is malformed; write expected-error @+1 {{text}}",
                       file,
                       number,
                       1,
                       line.take_front(120).str()};
    expected.push_back({number + offset, isWarning, rest.rsplit("}}").first.str()});
  }
}

bool Expectations::verify(ArrayRef<Diagnostic> diagnostics) {
  bool allMatch = true;
  auto meet = [&](const Diagnostic &diagnostic) {
    return std::erase_if(expected, [&](const Expectation &expectation) {
             return (diagnostic.line == 0 || diagnostic.line == expectation.line) &&
                    diagnostic.isWarning == expectation.isWarning &&
                    StringRef(diagnostic.message).contains(expectation.text);
           }) > 0;
  };
  for (Diagnostic diagnostic : diagnostics) {
    bool isExpected = meet(diagnostic);
    // A test may expect the errors after the first, but need not.
    for (const Diagnostic &next : std::exchange(diagnostic.further, {}))
      meet(next);
    if (isExpected)
      continue;
    diagnostic.message = "unexpected: " + diagnostic.message;
    llvm::errs() << diagnostic.str();
    allMatch = false;
  }
  for (const Expectation &missed : expected)
    llvm::errs() << file << ':' << missed.line << ": error: the expected "
                 << (missed.isWarning ? "warning " : "error ") << quoted(missed.text)
                 << " was not produced\n";
  return allMatch && expected.empty();
}

} // namespace fir
