// Chooses the names that the paper's notation prints.
//
// A binder keeps its name unless that would capture something. The printer runs once with every
// name as written, and the namer notes each binder that got in the way. Only if there is one does
// the printer run again, with those binders renamed.

#ifndef FIR_LIB_SYNTAX_NAMER_H
#define FIR_LIB_SYNTAX_NAMER_H

#include "Syntax/Output.h"

namespace fir {

/// The scope of one namespace.
class Namer {
public:
  /// A binder in scope. 0 stands for what is outside all of them.
  using Slot = uint32_t;

  Namer(const Context &context, Output &out) : context(context), out(out) {}

  /// The binders above `group` belong to the same `let` as this one, so they must not have its name.
  Slot declare(Name name, Slot group = UINT32_MAX);
  /// Prints a binder's name where it is bound.
  void spell(Slot slot) const;
  /// Prints an occurrence of `name` that must mean `slot`.
  void use(Name name, Slot slot);
  /// The same for the name of a built-in.
  void useBuiltin(Name name) {
    uncover(name, 0);
    out << name.str();
  }
  Name nameOf(Slot slot) const { return scope[slot - 1].name; }

  Slot depth() const { return scope.size(); }
  void leave(Slot outer);
  /// `hide` takes the binders above `outer` out of scope for a while. `reveal` brings back those up to `last`.
  void hide(Slot outer) {
    for (Slot slot = depth(); slot > outer; --slot)
      if (Slot &top = innermostByName[nameOf(slot).id()]; top == slot)
        top = scope[slot - 1].shadowed;
  }
  void reveal(Slot outer, Slot last) {
    for (Slot slot = outer + 1; slot <= last; ++slot)
      if (Binder &binder = scope[slot - 1]; !binder.isRenamed)
        binder.shadowed = std::exchange(innermostByName[binder.name.id()], slot);
  }

  /// Prepares the second run. Returns whether one is needed.
  bool restart();

private:
  struct Binder {
    Name name;
    Slot shadowed;
    /// Counts binders in the order printed, which is the same in both runs.
    uint32_t ordinal : 30;
    uint32_t isRenamed : 1;
    uint32_t isQuoted : 1;
  };

  Slot &innermost(Name name) {
    if (name.id() >= innermostByName.size())
      innermostByName.resize(name.id() + 256);
    return innermostByName[name.id()];
  }
  /// Renames the binders of `name` that stand between here and `slot`.
  void uncover(Name name, Slot slot) {
    for (Slot &top = innermost(name); top > slot; top = scope[top - 1].shadowed)
      rename(scope[top - 1]);
  }
  void rename(Binder &binder);

  const Context &context;
  Output &out;
  SmallVector<Binder, 0> scope;
  SmallVector<Slot, 0> innermostByName;
  DenseMap<uint32_t, std::string> renamed;
  DenseMap<unsigned, unsigned> lastSuffix;
  uint32_t ordinals = 0;
};

} // namespace fir

#endif
