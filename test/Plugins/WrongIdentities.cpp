// Identities of built-ins that do not hold, each as a pass.
//
// In a pattern, x, y and z match any term, u, v and w a variable that holds a value, c and k a
// constant, and A and B a type. A repeated letter matches an equal term.

#include "Mistakes.h"

#include "fir/Syntax/Syntax.h"

#include "llvm/ADT/StringExtras.h"

using namespace fir;

namespace {

struct Identity {
  /// Where the rule looks for its left-hand side.
  enum Form : uint8_t { Nested, ThroughLets, Erased };

  const char *name;
  const char *from;
  const char *to;
  Form form = Nested;
};

constexpr Identity identities[] = {
    {"divide-as-quotient", "(divideInteger x c)", "(quotientInteger x c)"},
    {"mod-as-remainder", "(modInteger u 2)", "(remainderInteger u 2)"},
    {"subtract-self", "(subtractInteger x x)", "0"},
    {"divide-self", "(divideInteger u u)", "1"},
    {"zero-divided", "(quotientInteger 0 u)", "0"},
    {"times-zero", "(multiplyInteger x 0)", "0"},
    {"mod-one", "(modInteger x 1)", "0"},
    {"zero-minus", "(subtractInteger 0 u)", "u"},
    {"commute-add", "(addInteger x y)", "(addInteger y x)"},
    {"double-by-copying", "(multiplyInteger 2 x)", "(addInteger x x)"},
    {"undo-division", "(multiplyInteger (divideInteger u c) c)", "u"},
    {"undo-product", "(divideInteger (multiplyInteger u v) v)", "u"},
    {"reassociate-subtract", "(subtractInteger (subtractInteger u c) k)",
     "(subtractInteger u (subtractInteger c k))", Identity::ThroughLets},
    {"merge-divisions", "(divideInteger (divideInteger u c) k)",
     "(divideInteger u (multiplyInteger c k))"},
    {"loosen-less", "(lessThanInteger c u)", "(lessThanEqualsInteger c u)"},
    {"equal-by-difference", "(equalsInteger u v)", "(equalsInteger (subtractInteger u v) 0)"},
    {"power-zero", "(expModInteger u 0 c)", "1"},
    {"commute-append", "(appendByteString u c)", "(appendByteString c u)"},
    {"slice-from-start", "(sliceByteString 0 c u)", "u"},
    {"slice-length", "(lengthOfByteString (sliceByteString c k u))", "k"},
    {"index-cons", "(indexByteString (consByteString u v) 0)", "u"},
    {"bytes-less-self", "(lessThanEqualsByteString u u)", "false"},
    {"utf8-round-trip", "(encodeUtf8 (decodeUtf8 x))", "x"},
    {"bytes-round-trip", "(integerToByteString c 0 (byteStringToInteger c x))", "x"},
    {"integer-round-trip", "(byteStringToInteger c (integerToByteString c k x))", "x"},
    {"merge-shifts", "(shiftByteString (shiftByteString u c) k)",
     "(shiftByteString u (addInteger c k))"},
    {"and-empty", "(andByteString c u #)", "#"},
    {"xor-self", "(xorByteString c u u)", "#"},
    {"data-round-trip", "(iData (unIData x))", "x"},
    {"map-round-trip", "(mapData (unMapData u))", "u", Identity::ThroughLets},
    {"list-round-trip", "(listData (unListData u))", "u", Identity::Erased},
    {"constr-tag", "(fstPair A B (unConstrData (constrData u v)))", "u"},
    {"equal-bytes-data", "(equalsData (bData u) (bData v))", "(equalsByteString u v)"},
    {"head-of-cons", "(headList A (mkCons A x y))", "x"},
    {"first-of-pair", "(fstPair A B (mkPairData x y))", "x"},
    {"drop-one", "(dropList A 1 x)", "(tailList A x)"},
    {"merge-drops", "(dropList A c (dropList A k u))", "(dropList A (addInteger c k) u)"},
    {"same-choices", "(ifThenElse A x u u)", "u"},
    {"known-choice", "(ifThenElse A true x y)", "x"},
    {"choose-unit", "(chooseUnit A x y)", "y", Identity::Erased},
    {"value-round-trip", "(valueData (unValueData x))", "x"},
    {"contains-self", "(valueContains u u)", "true"},
    {"sum-is-greater", "(lessThanInteger u (addInteger u c))", "true"},
    {"mod-is-not-negative", "(lessThanInteger (modInteger u c) 0)", "false"},
    {"cancel-factor", "(equalsInteger (multiplyInteger c u) (multiplyInteger c v))",
     "(equalsInteger u v)"},
    {"mod-of-mod", "(modInteger (modInteger u c) k)", "(modInteger u k)"},
    {"drop-empty-trace", "(trace A \"\" x)", "x"},
    {"merge-equal-traces", "(trace A c (trace A c x))", "(trace A c x)"},
    {"cons-is-not-null", "(nullList A (mkCons A x y))", "false"},
    {"rebuild-list", "(mkCons A (headList A u) (tailList A u))", "u"},
    {"merge-slices", "(sliceByteString 0 c (sliceByteString 0 k u))", "(sliceByteString 0 c u)"},
    {"index-replicated", "(indexByteString (replicateByte u c) v)", "c"},
    {"look-up-inserted", "(lookupCoin u v (insertCoin u v w x))", "w"},
    {"reassociate-strings", "(appendString c (appendString u k))",
     "(appendString (appendString c k) u)"},
    {"equal-to-itself", "(equalsInteger x x)", "true"},
    {"cancel-subtraction", "(addInteger (subtractInteger x y) y)", "x"},
    {"cancel-factor-in-less", "(lessThanInteger (multiplyInteger u c) (multiplyInteger v c))",
     "(lessThanInteger u v)"},
    {"remainder-of-sum", "(remainderInteger (addInteger u c) c)", "(remainderInteger u c)"},
    {"first-power", "(expModInteger u 1 c)", "(modInteger u c)"},
    {"length-of-cons", "(lengthOfByteString (consByteString u v))",
     "(addInteger 1 (lengthOfByteString v))"},
    {"length-of-and", "(lengthOfByteString (andByteString c u v))", "(lengthOfByteString u)"},
    {"shift-keeps-bits", "(countSetBits (shiftByteString u c))", "(countSetBits u)"},
    {"leading-zero", "(byteStringToInteger c (consByteString 0 u))", "(byteStringToInteger c u)"},
    {"compare-undecoded", "(equalsString (decodeUtf8 u) c)", "(equalsByteString u (encodeUtf8 c))"},
    {"drop-as-index", "(headList A (dropList A c u))", "(indexArray A (listToArray A u) c)"},
    {"same-list-choices", "(chooseList A B u x x)", "x"},
};

class Matcher {
public:
  Matcher(PassContext &pass, const Identity &identity)
      : pass(pass), identity(identity), occurrences(pass.get<OccurrenceAnalysis>()),
        b(pass.context) {}

  Term *apply(Term *term) {
    bound.clear();
    StringRef from = identity.from;
    StringRef to = identity.to;
    return isa<Apply>(term) && matches(from, term) ? build(to) : nullptr;
  }

private:
  static StringRef takeWord(StringRef &text) {
    StringRef word = text.take_until([](char c) { return c == ' ' || c == ')'; });
    text = text.drop_front(word.size());
    return word;
  }

  bool matches(StringRef &pattern, Term *term) {
    if (pattern.consume_front("(")) {
      auto *call =
          dyn_cast<Apply>(identity.form == Identity::Nested ? term : occurrences.resolve(term));
      if (!call || saturatedBuiltin(call) != builtinNamed(takeWord(pattern)))
        return false;
      auto matchesNext = [&](Term *arg) {
        return pattern.consume_front(" ") && matches(pattern, arg);
      };
      return llvm::all_of(call->args(), matchesNext) && pattern.consume_front(")");
    }
    StringRef word = takeWord(pattern);
    if (!isLetter(word))
      return isa<Literal>(term) && alphaEquivalent(pass.context, term, constant(word));
    if ((StringRef("uvw").contains(word) && !(asVar(term) && occurrences.isAtom(term))) ||
        (StringRef("ck").contains(word) && !isa<Literal>(term)))
      return false;
    return alphaEquivalent(pass.context, bound.try_emplace(word[0], term).first->second, term);
  }

  Term *build(StringRef &pattern) {
    if (!pattern.consume_front("(")) {
      StringRef word = takeWord(pattern);
      return isLetter(word) ? clone(pass.context, bound[word[0]]) : constant(word);
    }
    Term *callee = b.builtin(*builtinNamed(takeWord(pattern)));
    SmallVector<Term *> args;
    while (pattern.consume_front(" "))
      args.push_back(build(pattern));
    pattern.consume_front(")");
    return b.apply(callee, args);
  }

  static bool isLetter(StringRef word) { return word.size() == 1 && llvm::isAlpha(word[0]); }
  Term *constant(StringRef word) const { return parse(pass.context, word).take().body; }

  PassContext &pass;
  const Identity &identity;
  const OccurrenceAnalysis &occurrences;
  Builder b;
  std::map<char, Term *> bound;
};

} // namespace

void addWrongIdentities(PassRegistry &registry) {
  for (const Identity &identity : identities)
    registry.add(PassInfo{identity.name, identity.from, [&identity](PassContext &pass) {
                            if (identity.form == Identity::Erased && !pass.module.isErased)
                              return false;
                            Matcher matcher(pass, identity);
                            return rewrite(pass.context, pass.module.body,
                                           [&](Term *term) { return matcher.apply(term); });
                          }});
}
