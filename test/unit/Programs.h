// A fixture that reads programs from text, and finds their parts by name.

#ifndef FIR_TEST_UNIT_PROGRAMS_H
#define FIR_TEST_UNIT_PROGRAMS_H

#include "fir/IR/Walk.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include <gtest/gtest.h>

namespace fir {

class ProgramTest : public testing::Test {
protected:
  /// Makes the text the current program, and returns its body.
  Term *read(StringRef text, Syntax syntax = Syntax::Fir) {
    module = parse(context, text, syntax).take();
    check(module).take();
    return module.body;
  }

  /// The same, for a test that needs several programs.
  Module load(StringRef text) {
    read(text);
    return module;
  }

  /// The `let` or `let rec` that binds this name.
  Term *letOf(StringRef name) const {
    Term *found = nullptr;
    walk(module.body, [&](Term *term) {
      for (Binding &binding : bindingsOf(term))
        found = binding.name().str() == name ? term : found;
    });
    if (!found)
      throw std::logic_error("no binding of " + name.str());
    return found;
  }

  Binding &binding(StringRef name) const {
    return *llvm::find_if(bindingsOf(letOf(name)),
                          [&](Binding &each) { return each.name().str() == name; });
  }
  Var *var(StringRef name) const { return binding(name).var; }
  Term *&value(StringRef name) const { return binding(name).value; }

  Context context;
  Module module{&context, nullptr};
};

} // namespace fir

#endif
