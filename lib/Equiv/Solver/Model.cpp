#include "Equiv/Solver/Model.h"

#include "Support/Utf8.h"
#include "fir/Support/Stack.h"

namespace fir::equiv {
namespace {

constexpr size_t maxByteStringLength = 1 << 17;

/// The least string of this length that is greater than `text`, if there is one.
std::string successor(StringRef text, size_t length) {
  std::string next = text.take_front(length).str();
  if (next.size() < length)
    return next + std::string(length - next.size(), '\0');
  for (char &byte : llvm::reverse(next))
    if ((byte = char(uint8_t(byte) + 1)) != 0)
      break;
  return next;
}

} // namespace

Model::Model(Encoding &encoding, const Query &query, Random &random)
    : encoding(encoding), solver(encoding.solver), exprs(encoding.exprs), query(query),
      random(random) {
  auto sizeIn = [&](smt::Term term) {
    mpz_class number = solver.numberIn(solver.valueOf(term));
    return number >= 0 && number < maxByteStringLength ? number.get_ui() : maxByteStringLength;
  };
  for (auto [term, constant] : query.opaqueConstants) {
    if (isText(constant->type))
      takenTexts.insert(texts[solver.valueOf(term)] = constant->value->bytes());
    else
      otherValues[solver.valueOf(term)] = constant;
  }
  for (smt::Term bytes : query.measured)
    lengths[solver.valueOf(bytes)] = sizeIn(encoding.lengthOf(bytes));
  for (auto [bytes, position] : query.indexed)
    knownBytes[solver.valueOf(bytes)].emplace_back(sizeIn(position),
                                                   sizeIn(encoding.byteAt(bytes, position)));
  if (!query.ranked.empty())
    chooseRankedBytes();
}

void Model::chooseRankedBytes() {
  std::multimap<mpz_class, smt::Term> byRank;
  auto add = [&](smt::Term bytes) {
    byRank.emplace(solver.numberIn(solver.valueOf(encoding.rankOf(bytes))), solver.valueOf(bytes));
  };
  for (auto [term, constant] : query.opaqueConstants)
    if (isText(constant->type))
      add(term);
  llvm::for_each(query.ranked, add);

  std::string previous;
  for (auto entry = byRank.begin(); entry != byRank.end(); ++entry) {
    auto next =
        std::find_if(entry, byRank.end(), [&](auto &at) { return texts.contains(at.second); });
    std::optional<std::string> below;
    if (next != byRank.end())
      below = texts[next->second];
    previous = chooseBytes(entry->second, previous, below);
  }
}

/// Chooses bytes for an abstract byte string, if possible greater than `above` and less than
/// `below`.
const std::string &Model::chooseBytes(smt::Term value, StringRef above,
                                      std::optional<StringRef> below) {
  if (auto known = texts.find(value); known != texts.end())
    return known->second;
  auto fixed = lengths.find(value);
  bool isFixed = fixed != lengths.end();
  std::string text = successor(above, isFixed ? fixed->second : std::max<size_t>(above.size(), 1));
  for (size_t left = takenTexts.size(); left > 0 && takenTexts.contains(text); --left)
    text = successor(text, text.size());
  if (!isFixed && (text <= above || (below && text >= *below) || takenTexts.contains(text)))
    for (text = above.str() + '\0'; takenTexts.contains(text);)
      text += '\0';
  for (auto [position, byte] : knownBytes.lookup(value))
    if (position < text.size())
      text[position] = byte;
  takenTexts.insert(text);
  return texts[value] = text;
}

const Expr *Model::read(smt::Term value, Type type) {
  checkStack();
  Constants &constants = exprs.context.constants;
  if (type->is(BuiltinType::Integer))
    return exprs.bigInteger(solver.numberIn(value));
  if (type->is(BuiltinType::Bool))
    return exprs.boolean(value == solver.truth(true));
  if (isText(type)) {
    StringRef text = chooseBytes(value, "", std::nullopt);
    bool isString = type->is(BuiltinType::String);
    return exprs.constant(
        constants.bytes(isString ? text.take_front(validUtf8Prefix(text)) : text, type->builtin));
  }
  ArrayRef<smt::Constructor> constructors = encoding.layoutOf(type).constructors;
  if (constructors.empty()) {
    const Expr *&known = otherValues[value];
    return known ? known : known = randomValue(exprs, type, random);
  }

  smt::Function maker = solver.constructorOf(value);
  size_t tag = llvm::find_if(constructors, [&](auto &one) { return one.make == maker; }) -
               constructors.begin();
  if (tag == constructors.size() || constructors[tag].fields.empty())
    return simplestValue(exprs, type);
  SmallVector<const Expr *, 2> fields;
  std::vector<Type> fieldTypes = encoding.alternativesOf(type)[tag];
  for (Type field : fieldTypes)
    fields.push_back(read(solver.fieldOf(value, fields.size()), field));
  if (formOf(type) == BuiltinType::List)
    return exprs.cons(fields[0], fields[1]);
  if (formOf(type) == BuiltinType::Pair)
    return exprs.pair(fields[0], fields[1]);
  // The solver may choose a negative constructor tag where the query does not mention the tag.
  if (DataTag(tag) == DataTag::Constr)
    if (int64_t index = fields[0]->args[0]->int64().value_or(0); index < 0)
      fields[0] = exprs.pair(exprs.integer(index & 0xFFFF), fields[0]->args[1]);
  return exprs.data(DataTag(tag), fields[0]);
}

const Expr *Model::valueOf(const Expr *expr) {
  return read(solver.valueOf(encoding.termOf(expr)), expr->type);
}

Inputs Model::inputs() {
  Inputs result(exprs);
  for (const Expr *part : query.parts)
    if (part->isUnknown())
      result.values[part] = valueOf(part);
  return result;
}

} // namespace fir::equiv
