#include "Syntax/Namer.h"

#include "Syntax/Lexer.h"

namespace fir {

Namer::Slot Namer::declare(Name name, Slot group) {
  Slot &top = innermost(name);
  scope.push_back(
      {name, top, ordinals, renamed.contains(ordinals), needsQuotes(name.str(), false)});
  ++ordinals;
  if (top > group)
    rename(scope.back());
  if (!scope.back().isRenamed)
    top = depth();
  return depth();
}

void Namer::use(Name name, Slot slot) {
  // A variable out of scope, in a message or in a dump of broken IR, has no slot.
  if (slot == 0 || slot > depth() || nameOf(slot) != name) {
    uncover(name, 0);
    return out.name(name.str(), false);
  }
  if (!scope[slot - 1].isRenamed)
    uncover(name, slot);
  spell(slot);
}

void Namer::rename(Binder &binder) {
  binder.isRenamed = true;
  std::string &fresh = renamed[binder.ordinal];
  while (fresh.empty() || context.hasName(fresh) || builtinNamed(fresh))
    fresh = (binder.name.str() + "_" + Twine(++lastSuffix[binder.name.id()])).str();
}

void Namer::spell(Slot slot) const {
  const Binder &binder = scope[slot - 1];
  if (binder.isRenamed || binder.isQuoted)
    out.name(binder.isRenamed ? renamed.at(binder.ordinal) : binder.name.str(), false);
  else
    out << binder.name.str();
}

void Namer::leave(Slot outer) {
  // Forgetting everything at once is quicker than visiting a million names again.
  if (outer == 0 && depth() > innermostByName.size() / 8)
    innermostByName.clear();
  else
    hide(outer);
  scope.truncate(outer);
}

bool Namer::restart() {
  leave(0);
  ordinals = 0;
  return !renamed.empty();
}

} // namespace fir
