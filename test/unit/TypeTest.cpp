#include "../../passes/Lower/Fixpoint.h"
#include "fir/Sema/Check.h"
#include "fir/Syntax/Syntax.h"

#include <gtest/gtest.h>

namespace fir {
namespace {

class TypeTest : public testing::Test {
protected:
  /// Any closed type, by way of a binding of it.
  Type read(const std::string &text) {
    return cast<Let>(parse(context, "let T = " + text + " in ()").take().body)->binding.definition;
  }

  Context context;
  Types &types = context.types;
  Builder b{context};
};

TEST_F(TypeTest, EqualStructureIsOneObject) {
  EXPECT_EQ(read("forall A. A -> list A"), read("forall A. A -> list A"));
  EXPECT_NE(read("integer -> bool"), read("bool -> integer"));
}

TEST_F(TypeTest, NamesAreKeptButDoNotCount) {
  Type other = read("forall B. B");
  EXPECT_TRUE(types.equivalent(read("forall A. A"), other));
  EXPECT_EQ(toString(context, other), "forall B. B");
}

TEST_F(TypeTest, ReductionShiftsUnderBinders) {
  Type redex = read("\\B. (\\A C. A -> C) B");
  EXPECT_TRUE(types.equivalent(redex, read("\\B C. B -> C")));
  EXPECT_FALSE(types.equivalent(redex, read("\\B C. C -> C")));
}

TEST_F(TypeTest, ThereIsNoEtaRule) {
  EXPECT_FALSE(types.equivalent(read("\\A. list A"), read("list")));
}

TEST_F(TypeTest, IllKindedTypesHaveNoKind) {
  EXPECT_EQ(types.apply(types.integer(), types.integer())->kind, nullptr);
  EXPECT_EQ(toString(read("\\(F :: * => *) A. F A")->kind), "(* => *) => * => *");
}

TEST_F(TypeTest, SubstitutionLeavesOtherVariables) {
  TyVar *replaced = b.newTyVar("A");
  TyVar *kept = b.newTyVar("B");
  TypeSubstitution substitute(types);
  substitute.add(replaced, types.integer());
  Type result = substitute(types.arrow(replaced->type, kept->type));
  EXPECT_EQ(result, types.arrow(types.integer(), kept->type));
  EXPECT_TRUE(mentions(result, kept));
  EXPECT_FALSE(mentions(result, replaced));
}

TEST_F(TypeTest, SharingKeepsExponentialTypesSmall) {
  TyVar *leaf = b.newTyVar("A");
  Type type = leaf->type;
  for (int level = 0; level < 200; ++level)
    type = types.arrow(type, type);
  unsigned before = types.count();
  Type instance = types.normal(types.apply(types.lambda(leaf, type), types.unit()));
  EXPECT_FALSE(instance->hasFreeVars());
  EXPECT_LT(types.count() - before, 1000u);
  EXPECT_LT(toString(context, instance).size(), 500u);
}

TEST_F(TypeTest, ErasedTypesStayErased) {
  EXPECT_EQ(types.arrows({nullptr, types.integer()}, types.unit()), nullptr);
  EXPECT_EQ(types.headNormal(types.list(nullptr)), nullptr);
}

/// A functional of some kind K => K, and arguments that take K to *.
struct FixpointCase {
  const char *functional;
  std::vector<const char *> args;
};

TEST_F(TypeTest, FixpointsUnrollAtEveryKind) {
  const FixpointCase cases[] = {
      {"\\R. R -> integer", {}},
      {"\\(R :: * => *) A. sop [] [A, R (list A)]", {"bool"}},
      {"\\(R :: * => * => *) A B. A -> R B A", {"bool", "unit"}},
      {"\\(R :: (* => *) => * => *) (F :: * => *) A. F (R (\\X. F (F X)) A)", {"list", "data"}},
      {"\\(R :: ((* => *) => *) => *) (H :: (* => *) => *). H list -> R H",
       {"\\(G :: * => *). G unit"}},
  };
  for (const FixpointCase &example : cases) {
    SCOPED_TRACE(example.functional);
    Type functional = read(example.functional);
    SmallVector<Type> args;
    for (const char *arg : example.args)
      args.push_back(read(arg));
    Fixpoint fixpoint(b, functional);
    EXPECT_EQ(fixpoint.type()->kind, functional->kind->from);
    EXPECT_TRUE(types.equivalent(types.apply(fixpoint.type(), args), fixpoint.applied(args)));

    // \x : F (fix F) args. unwrap (wrap x) must be the identity at that type.
    Type unrolled = types.apply(types.apply(functional, fixpoint.type()), args);
    Var *x = b.newVar("x", unrolled);
    Module module{&context, b.lam(x, b.unwrap(fixpoint.wrap(args, b.ref(x))))};
    ASSERT_TRUE(check(module));
    EXPECT_TRUE(types.equivalent(module.type, types.arrow(unrolled, unrolled)));
  }
}

} // namespace
} // namespace fir
