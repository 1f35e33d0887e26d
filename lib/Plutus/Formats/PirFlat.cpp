// Reads binary Plutus IR by turning it into classic text and parsing that. One parser then resolves
// the names for both formats, and a type error has a line of text to show.

#include "Plutus/Formats/Bits.h"
#include "Syntax/Output.h"
#include "fir/Plutus/Plutus.h"
#include "fir/Syntax/Syntax.h"

namespace fir::plutus {
namespace {

class Transcoder {
public:
  Transcoder(Context &context, StringRef bytes, StringRef file) : in(context, bytes, file) {}

  std::string program() {
    out << (in.version() ? "(program 1.1.0\n" : "(program 1.0.0\n");
    term();
    in.finish();
    out << ")\n";
    return out.take();
  }

private:
  /// Reads which of `count` constructors follows. Plutus lets Haskell's flat library derive these
  /// tags: each is a path in a balanced binary tree over the constructors, with 0 for left, where
  /// an odd number is split so that the left half is the smaller.
  unsigned derivedTag(unsigned count) {
    unsigned first = 0;
    while (count > 1) {
      unsigned left = count / 2;
      bool goesRight = in.bit();
      first += goesRight ? left : 0;
      count = goesRight ? count - left : left;
    }
    return first;
  }

  /// Copies `pattern` to the output, but for its capital letters. In place of those it reads and
  /// writes a term (M), a type (T), a kind (K) or a name (N).
  void emit(StringRef pattern) {
    for (char c : pattern) {
      switch (c) {
      case 'M':
        term();
        break;
      case 'T':
        type();
        break;
      case 'K':
        kind();
        break;
      case 'N':
        name();
        break;
      default:
        out << c;
      }
    }
  }

  void each(StringRef pattern) {
    in.list([&] { emit(pattern); });
  }

  void name() {
    std::string text = in.text();
    out.name(text, /*isClassic=*/true);
    // The number that tells equal names apart is a signed integer. It only has to stay distinct, so
    // its sign bit is rotated to the top and it is printed as unsigned.
    out << '-' << std::to_string(llvm::rotr(in.natural(), 1));
  }

  void kind() {
    BitReader::Nesting nesting(in);
    emit(in.bit() ? "(fun K K)" : "(type)");
  }

  void type() {
    BitReader::Nesting nesting(in);
    constexpr StringRef patterns[] = {"N", "(fun T T)",   "(ifix T T)", "(all N K T)",
                                      "",  "(lam N K T)", "[T T]"};
    unsigned tag = in.bits(3);
    if (tag == 4) {
      (out << "(con ").classicConstantType(in.constantType());
      out << ')';
    } else if (tag == 7) {
      out << "(sop";
      in.list([&] {
        out << " [";
        each(" T");
        out << ']';
      });
      out << ')';
    } else {
      emit(patterns[tag]);
    }
  }

  void binding() {
    out << '\n';
    switch (derivedTag(3)) {
    case 0:
      out << (in.bit() ? "(termbind (strict) " : "(termbind (nonstrict) ");
      return emit("(vardecl N T) M)");
    case 1:
      return emit("(typebind (tyvardecl N K) T)");
    default:
      emit("(datatypebind (datatype (tyvardecl N K)");
      each(" (tyvardecl N K)");
      emit(" N");
      each(" (vardecl N T)");
      out << "))";
    }
  }

  void term() {
    BitReader::Nesting nesting(in);
    enum : uint8_t { Let = 0, Constant = 5, Builtin = 6, Constr = 11, Case = 12, Count };
    constexpr StringRef patterns[Count] = {
        "", "N",     "(abs N K M)", "(lam N T M)",   "[M M]",     "",
        "", "{M T}", "(error T)",   "(iwrap T T M)", "(unwrap M)"};
    switch (unsigned tag = derivedTag(Count)) {
    case Let:
      // The first binding is always there, so it lacks the bit that marks a list element.
      out << (in.bit() ? "(let (rec)" : "(let (nonrec)");
      binding();
      in.list([&] { binding(); });
      return emit("\nM)");
    case Constant:
      return out.classicConstant(in.constant());
    case Builtin:
      out << "(builtin " << infoOf(in.builtin()).name << ')';
      return;
    case Constr:
    case Case:
      emit(tag == Case ? "(case T M" : "(constr T ");
      if (tag == Constr)
        out << std::to_string(in.natural());
      each(" M");
      out << ')';
      return;
    default:
      return emit(patterns[tag]);
    }
  }

  BitReader in;
  Output out;
};

} // namespace

Result<Module> readPirFlat(Context &context, StringRef bytes, StringRef file) {
  return attempt([&] {
    std::string text = Transcoder(context, bytes, file).program();
    return parse(context, text, Syntax::Pir, (file + " (as text)").str()).take();
  });
}

} // namespace fir::plutus
