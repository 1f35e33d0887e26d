// A tool's table of flags as help text, as a man page, and as words for a shell to complete.

#include "Driver/CommandLine.h"
#include "Support/Files.h"

#include "absl/strings/str_replace.h"
#include "llvm/ADT/StringExtras.h"

namespace fir {
namespace {

/// `\&` keeps a line that starts with a dot or a quote from being read as a request.
std::string roffLine(const Twine &text) {
  return "\\&" + absl::StrReplaceAll(text.str(), {{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}}) +
         "\n";
}

} // namespace

std::string helpLine(const Twine &subject, const Twine &description) {
  constexpr size_t column = 34;
  std::string line = ("  " + subject).str();
  line += line.size() + 2 > column ? "\n" + std::string(column, ' ')
                                   : std::string(column - line.size(), ' ');
  return line + description.str() + "\n";
}

std::string CommandLine::helpAsText(StringRef more) const {
  std::string text = ("usage: " + tool + " " + usage + "\n\nOptions:\n").str();
  for (const Flag &declared : flags)
    text += helpLine("-" + declared.name + declared.placeholder, declared.help);
  return text + more.str();
}

std::string CommandLine::helpAsManPage(StringRef more) const {
  std::string page = ".TH " + tool.upper() + " 1 \"\" \"FIR " FIR_VERSION "\"\n";
  page += (".ad l\n.SH NAME\n" + tool + " \\- " + purpose + "\n").str();
  page += ".SH SYNOPSIS\n" + roffLine(tool + " " + usage) + ".SH OPTIONS\n";
  for (const Flag &declared : flags)
    page +=
        ".TP\n.B " + roffLine("-" + declared.name + declared.placeholder) + roffLine(declared.help);
  if (!more.empty()) {
    page += ".SH NOTES\n.nf\n";
    for (StringRef line : llvm::split(more.trim('\n'), '\n'))
      page += roffLine(line);
    page += ".fi\n";
  }
  return page + ".SH SEE ALSO\n" + roffLine("The manual, installed in share/doc/FIR.");
}

std::string CommandLine::helpAsWords(ArrayRef<StringRef> alsoKnown) const {
  std::string words;
  auto add = [&](const Twine &word) { words += ("-" + word + "\n").str(); };
  for (const Flag &declared : flags) {
    StringRef values = StringRef(declared.placeholder).trim("[=]");
    if (!declared.needsValue)
      add(declared.name);
    if (values.contains('|'))
      for (StringRef value : llvm::split(values, '|'))
        add(declared.name + "=" + value);
    else if (declared.needsValue)
      add(declared.name + "=");
  }
  llvm::for_each(alsoKnown, add);
  return words;
}

bool CommandLine::printHelpIfAsked(function_ref<std::string()> more,
                                   ArrayRef<StringRef> alsoKnown) const {
  if (wantsHelp || helpFormat) {
    std::string notes = more ? more() : "";
    writeFile("-", helpFormat == Words     ? helpAsWords(alsoKnown)
                   : helpFormat == ManPage ? helpAsManPage(notes)
                                           : helpAsText(notes));
  } else if (wantsVersion) {
    writeFile("-", (tool + " " FIR_VERSION "\n").str());
  }
  return wantsHelp || helpFormat || wantsVersion;
}

} // namespace fir
