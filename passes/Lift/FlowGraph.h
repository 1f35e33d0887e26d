// Which values can meet which uses, found by unification.
//
// A node stands for the values at some place in a script. Places that exchange values are joined
// into one node, which has the forms of all of those values, and all of their uses. Whenever a form
// meets a use, the nodes that they connect are joined in turn: a lambda's parameter with a call's
// argument, say. Unlike type inference this never fails. A node that gets both integers and lambdas
// just has two forms, and then nothing is known of it.

#ifndef FIR_PASSES_LIFT_FLOWGRAPH_H
#define FIR_PASSES_LIFT_FLOWGRAPH_H

#include "fir/IR/Context.h"

namespace fir {

class FlowGraph {
public:
  using Node = uint32_t;
  /// Stands for a force in a list of arguments.
  static constexpr Node force = UINT32_MAX;

  struct Form {
    enum Sort : uint8_t {
      /// Anything at all, from the script's caller.
      Foreign,
      /// `tag` is a `BuiltinType`, and `parts` are its elements or halves.
      Constant,
      /// `parts` are the parameter, or `force` for a delay, and the result.
      Function,
      /// `parts` are the fields.
      Constr,
      /// A function that takes `width` branches, after a force if `isDelayed`, and passes `parts` to
      /// the one at `tag`. Each of its calls has a result of its own, as a `case` does.
      Scott,
      /// Such a function that has only some of its branches yet.
      PartialScott,
    };

    Sort sort;
    bool isDelayed = false;
    uint32_t width = 0;
    uint64_t tag = 0;
    ArrayRef<Node> parts{};
  };

  /// The work is bounded by `fuel` steps.
  explicit FlowGraph(size_t fuel) : fuel(fuel) {}

  Node newNode();
  Node newNode(Form form);
  void add(Node node, Form form);
  void join(Node a, Node b) { joins.emplace_back(a, b); }

  /// Returns the callee, and then its result after each of the arguments.
  ArrayRef<Node> call(Node callee, ArrayRef<Node> args) { return call(callee, args, true); }
  /// A `case`. Returns its result.
  Node examine(Node scrutinee, ArrayRef<Node> branches);
  /// A built-in needs a constant here, and takes `parts` out of one of type `type`.
  void inspect(Node operand, BuiltinType type, ArrayRef<Node> parts);
  /// The script's caller gets these values.
  void escape(Node node);

  /// Returns false if the fuel ran out. The answers below then mean nothing.
  bool solve();

  /// The representative of all nodes that were joined with `node`.
  Node find(Node node);
  /// Empty if no value reaches the node.
  SmallVector<Form, 2> formsOf(Node node, size_t atMost = SIZE_MAX);
  bool escapes(Node node) { return hasUse(node, Use::Escape); }
  bool isCalled(Node node) { return hasUse(node, Use::Call); }
  bool isExamined(Node node) { return hasUse(node, Use::Examine); }
  bool isInspected(Node node) { return hasUse(node, Use::Inspect); }
  bool callsForeignCode() const { return hasForeignCall; }

private:
  static constexpr uint32_t none = UINT32_MAX;

  struct Use {
    enum Sort : uint8_t { Call, Examine, Inspect, Escape };

    Sort sort;
    /// Whether a call is in the script's text, as opposed to the implied call of a branch on its fields.
    bool isWritten = false;
    BuiltinType type = {};
    /// The arguments from here on, the branches, or the parts.
    ArrayRef<Node> operands{};
    /// One for each argument, or that of the `case`.
    const Node *results = nullptr;
    uint32_t next = none;
  };

  struct StoredForm : Form {
    uint32_t next;
    /// Whether the node also has this Scott value as the plain functions that it is.
    bool isSpelledOut = false;
  };

  struct Entry {
    Node parent;
    uint32_t size = 1;
    uint32_t firstForm = none;
    uint32_t firstUse = none;
    uint32_t lastUse = none;
    uint8_t useSorts = 0;
  };

  struct Meeting {
    Node node;
    uint32_t form;
    uint32_t use;
  };

  ArrayRef<Node> call(Node callee, ArrayRef<Node> args, bool isWritten);
  void addUse(Node node, Use use);
  bool hasUse(Node node, Use::Sort sort) { return (entries[find(node)].useSorts >> sort & 1) != 0; }
  bool joinWithEqual(const Form &form, Node root);
  void link(uint32_t form, Node root);
  void introduce(Node node, uint32_t form, uint32_t firstUse);
  void merge(Node a, Node b);
  void meet(Meeting meeting);
  void meetCall(Meeting meeting, const Form &form, const Use &use);
  void meetCase(Node node, const Form &form, const Use &use);
  void meetEscape(const Form &form);
  void spellOut(Node node, const Form &scott);
  void makeForeign(Node node) { add(node, {Form::Foreign}); }

  Arena arena;
  std::vector<Entry> entries;
  std::vector<StoredForm> forms;
  /// The forms with high tags, by their node and tag. A wide sum has too many forms to search one by one.
  DenseMap<std::pair<Node, uint64_t>, SmallVector<uint32_t, 1>> formsByTag;
  std::vector<Use> uses;
  std::vector<std::pair<Node, Node>> joins;
  std::vector<Meeting> meetings;
  size_t fuel;
  size_t steps = 0;
  bool hasForeignCall = false;
};

} // namespace fir

#endif
