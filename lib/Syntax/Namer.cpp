#include "Syntax/Namer.h"

#include "Syntax/Lexer.h"

namespace fir {

Namer::Slot Namer::declare(Name name, Slot group) {
  Slot &top = innermost(name);
  scope.push_back({name, top, ordinals++});
  if (top > group)
    rename(scope.back());
  if (!renamed.contains(scope.back().ordinal))
    top = depth();
  return depth();
}

void Namer::use(Name name, Slot slot) {
  if (slot != 0 && renamed.contains(scope[slot - 1].ordinal))
    return;
  for (Slot &top = innermost(name); top > slot; top = scope[top - 1].shadowed)
    rename(scope[top - 1]);
}

void Namer::rename(const Binder &binder) {
  std::string &fresh = renamed[binder.ordinal];
  while (fresh.empty() || context.hasName(fresh) || builtinNamed(fresh))
    fresh = (binder.name.str() + "_" + Twine(++lastSuffix[binder.name.id()])).str();
}

void Namer::spell(std::string &out, Slot slot) const {
  const Binder &binder = scope[slot - 1];
  auto found = renamed.find(binder.ordinal);
  appendName(out, found == renamed.end() ? binder.name.str() : StringRef(found->second), false);
}

void Namer::leave(Slot outer) {
  // Forgetting everything at once is quicker than visiting a million names again.
  if (outer == 0 && depth() > innermostByName.size() / 8)
    innermostByName.clear();
  else
    hide(outer);
  scope.truncate(outer);
}

void Namer::hide(Slot outer) {
  for (Slot slot = depth(); slot > outer; --slot)
    if (Slot &top = innermost(nameOf(slot)); top == slot)
      top = scope[slot - 1].shadowed;
}

void Namer::reveal(Slot outer, Slot last) {
  for (Slot slot = outer + 1; slot <= last; ++slot)
    if (Binder &binder = scope[slot - 1]; !renamed.contains(binder.ordinal))
      binder.shadowed = std::exchange(innermost(binder.name), slot);
}

bool Namer::restart() {
  leave(0);
  ordinals = 0;
  return !renamed.empty();
}

} // namespace fir
