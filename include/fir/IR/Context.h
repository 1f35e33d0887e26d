// The owner of everything that a compilation makes.

#ifndef FIR_IR_CONTEXT_H
#define FIR_IR_CONTEXT_H

#include "fir/IR/Term.h"
#include "fir/Support/Arena.h"

#include <map>
#include <memory>
#include <vector>

namespace llvm {
class MemoryBuffer;
} // namespace llvm

namespace fir {

/// Text that a context owns, followed in memory by a zero byte.
struct Source {
  StringRef text;
  Loc start;

  Loc locOf(const char *position) const {
    return {start.offset + uint32_t(position - text.data())};
  }
};

/// Contexts share nothing, so each may be used on a thread of its own.
class Context {
public:
  Context();
  ~Context();
  Context(const Context &) = delete;
  Context &operator=(const Context &) = delete;

  Name name(StringRef text);
  bool hasName(StringRef text) const;

  Var *newVar(Name name, Type type, Loc loc = {}) {
    return arena.make<Var>(name, type, varCount++, loc);
  }
  TyVar *newTyVar(Name name, Kind kind, Loc loc = {});
  unsigned numVars() const { return varCount; }
  /// Gives a variable the id that a new one would get.
  void renumber(Var *var) { var->id = varCount++; }
  unsigned numTyVars() const { return tyVarCount; }

  Type typeOf(Builtin builtin) {
    Type &type = builtinTypes[unsigned(builtin)];
    return type ? type : type = readSignature(builtin);
  }

  /// Takes over a file's text. `firstLine` numbers the lines of a part of a file.
  Source addSource(StringRef file, std::unique_ptr<llvm::MemoryBuffer> text,
                   unsigned firstLine = 1);
  Diagnostic diagnose(Loc loc, const Twine &message, Blame blame = Blame::Input) const;
  /// The same, underlining as much of the term as is on its first line.
  Diagnostic diagnose(Term *term, const Twine &message) const;
  /// Throws the diagnostic, for `attempt` to return.
  [[noreturn]] void fail(Loc loc, const Twine &message) const;

  Arena arena;
  Types types;
  Constants constants;
  /// Variables with lower ids are probably dead, so a `VarMap` keeps no dense room for them.
  unsigned firstLiveVar = 0;
  /// Evaluates the hashes, signature checks and BLS12-381, and gives null for a failure. The core has
  /// no cryptography, so they are unsupported until `plutus::installCryptography` sets this.
  const Constant *(*cryptography)(Constants &, Builtin, ArrayRef<const Constant *>) = nullptr;

private:
  Type readSignature(Builtin builtin);

  struct Tables;
  std::unique_ptr<Tables> tables;
  uint32_t varCount = 0;
  uint32_t tyVarCount = 0;
  Type builtinTypes[numBuiltins] = {};
};

/// A program: one closed term.
struct Module {
  Context *context;
  Term *body;
  /// Set by `check`, and null once the types are erased.
  Type type = nullptr;
  bool isErased = false;
  /// Whether its header names Plutus Core 1.1.0, which has `constr` and `case`, and not 1.0.0.
  bool allowsSums = true;
  /// Whether a caller could hand the program a function, which might then do anything.
  bool receivesFunctions = true;
  /// Once erased, the shapes of the sums that the program may exchange with its caller.
  ArrayRef<Type> exchangedShapes{};
  /// The size that copying may take the program to. The pass manager sets it; see `Allowance`.
  size_t sizeCeiling = SIZE_MAX;
  /// Whether `EffectAnalysis` checks that each answer still holds, which is slow.
  bool auditsEffects = false;
  /// False for a script, which was read without types and may never have had any. A pass must then
  /// assume nothing about a value that `fir/Analysis/Values.h` does not confirm.
  bool isTypable = true;
  /// What `-infer` found in a script, by variable id. Read it with `constantTypeOf`.
  std::vector<Type> constantTypes{};
  /// The script that the pipeline was given, for `-limit-size`. The pass manager sets it.
  struct Input {
    Term *body = nullptr;
    bool allowsSums = false;
    /// Whether it still behaves as the program does. Not so once traces have been stripped.
    bool doesTheSame = true;
    /// The size in which it was stored, if the caller knows that.
    size_t storedSize = SIZE_MAX;
  } input{};
};

/// A value for each variable, which starts as the default.
template <typename T>
class VarMap {
public:
  explicit VarMap(const Context &context)
      : first(context.firstLiveVar), values(context.numVars() - first) {}

  /// A reference lasts until a variable that is newer than the map is looked up.
  T &operator[](const Var *var) {
    if (var->id - first >= values.size()) [[unlikely]]
      return makeRoom(var);
    return values[var->id - first];
  }
  T lookup(const Var *var) const {
    if (var->id - first < values.size()) [[likely]]
      return values[var->id - first];
    return lookupOlder(var);
  }

private:
  [[gnu::cold, gnu::noinline]] T &makeRoom(const Var *var) {
    if (var->id < first)
      return older[var->id];
    values.resize(var->id - first + values.size() / 4 + 1);
    return values[var->id - first];
  }
  [[gnu::cold, gnu::noinline]] T lookupOlder(const Var *var) const {
    auto found = older.find(var->id);
    return found == older.end() ? T() : found->second;
  }

  uint32_t first;
  SmallVector<T, 0> values;
  std::map<uint32_t, T> older;
};

} // namespace fir

#endif
