// Draws a profile. A box is as wide as its call's share of the cost, and stands on its caller.

#include "Profile/Profile.h"
#include "Support/Utf8.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"

namespace fir {
namespace {

// In pixels.
constexpr double width = 1000;
constexpr double margin = 10;
constexpr double rowHeight = 20;
constexpr double titleHeight = 36;
constexpr double characterWidth = 7.3;
constexpr double narrowestBox = 0.2;

struct Box {
  /// In units of cost: its left edge, its width, and the width that its callees have taken so far.
  double start = 0;
  double total = 0;
  double filled = 0;
  unsigned row = 0;
};

std::string escaped(StringRef text) {
  std::string result;
  llvm::raw_string_ostream out(result);
  llvm::printHTMLEscaped(text, out);
  return result;
}

std::string fitted(StringRef name, double room) {
  auto count = size_t(std::max(room - 6, 0.0) / characterWidth);
  if (countCharacters(name) <= count)
    return name.str();
  return count < 4 ? "" : takeCharacters(name, count - 2).str() + "..";
}

} // namespace

std::string Profile::asSvg(StringRef title) const {
  std::vector<Box> boxes(calls.size());
  for (size_t index = calls.size(); index-- > 0;) {
    boxes[index].total += double(calls[index].cost);
    if (index > 0)
      boxes[calls[index].caller].total += boxes[index].total;
  }
  double whole = std::max(boxes[0].total, 1.0);
  double scale = (width - 2 * margin) / whole;
  unsigned rows = 1;
  for (size_t index = 1; index < calls.size(); ++index) {
    Box &caller = boxes[calls[index].caller];
    Box &box = boxes[index];
    box.start = caller.start + std::exchange(caller.filled, caller.filled + box.total);
    box.row = caller.row + 1;
    rows = box.total * scale < narrowestBox ? rows : std::max(rows, box.row + 1);
  }

  constexpr const char *units[] = {"CPU", "memory", "steps"};
  double height = titleHeight + rows * rowHeight + margin;
  std::string svg;
  llvm::raw_string_ostream out(svg);
  out << llvm::format(
             R"(<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0f %.0f")",
             width, height, width, height)
      << R"( font-family="monospace" font-size="12">)" << '\n'
      << R"(<rect width="100%" height="100%" fill="white"/>)" << '\n'
      << R"(<text x="10" y="22" font-size="14">)" << escaped(printable(title))
      << llvm::format(": %.0f %s. Functions are orange, and built-ins blue.</text>\n",
                      boxes[0].total, units[metric]);
  for (auto [call, box] : llvm::zip(calls, boxes)) {
    if (box.total * scale < narrowestBox)
      continue;
    const std::string &name = names[call.function];
    double x = margin + box.start * scale;
    double y = height - margin - (box.row + 1) * rowHeight;
    // Vary the hue by function, so that neighbouring boxes can be told apart.
    unsigned hue = (call.function < firstBuiltin ? 20 : 190) + call.function * 11 % 30;
    out << "<g><title>" << escaped(name)
        << llvm::format(": %.0f %s, %.1f%%</title>", box.total, units[metric],
                        100 * box.total / whole)
        << llvm::format(
               R"svg(<rect x="%.1f" y="%.0f" width="%.1f" height="%.0f" fill="hsl(%u,85%%,72%%)" stroke="white" stroke-width="0.5"/>)svg",
               x, y, box.total * scale, rowHeight, hue)
        << llvm::format(R"(<text x="%.1f" y="%.0f">)", x + 3, y + 14)
        << escaped(fitted(name, box.total * scale)) << "</text></g>\n";
  }
  out << "</svg>\n";
  return svg;
}

} // namespace fir
