// A front end for formulas in reverse Polish notation: `calculator x 2 3 + '*'` prints an optimized
// function of x.

#include "fir/Pass/PassManager.h"
#include "fir/Syntax/Syntax.h"

#include <iostream>

using namespace fir;

/// The formula as a term, or null if it is not one.
static Term *translate(Builder &b, ArrayRef<char *> words) {
  Var *x = b.newVar("x", b.types.integer());
  SmallVector<Term *> stack;
  for (StringRef word : words) {
    int64_t number = 0;
    if (word == "x") {
      stack.push_back(b.ref(x));
    } else if (!word.getAsInteger(10, number)) {
      stack.push_back(b.integer(number));
    } else if (word == "true") {
      stack.push_back(b.boolean(true));
    } else if ((word == "+" || word == "*") && stack.size() >= 2) {
      Term *right = stack.pop_back_val();
      Builtin operation = word == "+" ? Builtin::AddInteger : Builtin::MultiplyInteger;
      stack.back() = b.call(operation, {}, {stack.back(), right});
    } else {
      return nullptr;
    }
  }
  return stack.size() == 1 ? b.lam(x, stack[0]) : nullptr;
}

static Result<std::string> compile(Module &module) {
  PassRegistry registry;
  registerCorePasses(registry);
  Pipeline pipeline(registry, Target());
  if (Result<> read = pipeline.append("O2"); !read)
    return read.error();
  // This checks the types first.
  if (Result<> ran = PassManager().run(pipeline, module); !ran)
    return ran.error();
  return print(module);
}

int main(int argc, char **argv) {
  Context context;
  Builder b(context);
  Module module{&context, translate(b, ArrayRef(argv, argc).drop_front())};
  if (!module.body) {
    std::cerr << "usage: calculator FORMULA, of x, integers, true, + and *\n";
    return 2;
  }
  Result<std::string> text = compile(module);
  if (text)
    std::cout << *text;
  else
    std::cerr << text.error().str();
  return text ? 0 : 1;
}
