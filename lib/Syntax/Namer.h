// Chooses the names that the paper's notation prints.
//
// A binder keeps its name unless that would capture something. The printer runs once with every
// name as written, and the namer notes each binder that got in the way. Only if there is one does
// the printer run again, with those binders renamed.

#ifndef FIR_LIB_SYNTAX_NAMER_H
#define FIR_LIB_SYNTAX_NAMER_H

#include "fir/IR/Context.h"

namespace fir {

/// The scope of one namespace.
class Namer {
public:
  /// A binder in scope. 0 stands for what is outside all of them.
  using Slot = uint32_t;

  explicit Namer(const Context &context) : context(context) {}

  /// The binders above `group` belong to the same `let` as this one, so they must not have its name.
  Slot declare(Name name, Slot group = UINT32_MAX);
  /// Notes an occurrence of `name` that must mean `slot`.
  void use(Name name, Slot slot);
  void spell(std::string &out, Slot slot) const;
  Name nameOf(Slot slot) const { return scope[slot - 1].name; }

  Slot depth() const { return scope.size(); }
  void leave(Slot outer);
  /// `hide` takes the binders above `outer` out of scope for a while. `reveal` brings back those up to `last`.
  void hide(Slot outer);
  void reveal(Slot outer, Slot last);

  /// Prepares the second run. Returns whether one is needed.
  bool restart();

private:
  struct Binder {
    Name name;
    Slot shadowed;
    /// Counts binders in the order printed, which is the same in both runs.
    uint32_t ordinal;
  };

  Slot &innermost(Name name) {
    if (name.id() >= innermostByName.size())
      innermostByName.resize(name.id() + 256);
    return innermostByName[name.id()];
  }
  void rename(const Binder &binder);

  const Context &context;
  SmallVector<Binder, 0> scope;
  SmallVector<Slot, 0> innermostByName;
  DenseMap<uint32_t, std::string> renamed;
  DenseMap<unsigned, unsigned> lastSuffix;
  uint32_t ordinals = 0;
};

} // namespace fir

#endif
