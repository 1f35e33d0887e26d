#include "FlowGraph.h"

namespace fir {
namespace {

using Node = FlowGraph::Node;
using Form = FlowGraph::Form;

constexpr uint64_t firstIndexedTag = 16;

bool areAlike(Node a, Node b) { return (a == FlowGraph::force) == (b == FlowGraph::force); }

bool areAlike(const Form &a, const Form &b) {
  return a.sort == b.sort && a.tag == b.tag && a.width == b.width && a.isDelayed == b.isDelayed &&
         std::ranges::equal(a.parts, b.parts, [](Node x, Node y) { return areAlike(x, y); });
}

/// Whether the arguments start with all that a Scott value takes.
bool saturates(ArrayRef<Node> args, const Form &scott) {
  return args.size() >= scott.isDelayed + scott.width &&
         (args[0] == FlowGraph::force) == scott.isDelayed &&
         !llvm::is_contained(args.slice(scott.isDelayed, scott.width), FlowGraph::force);
}

} // namespace

Node FlowGraph::newNode() { return entries.emplace_back(Entry{Node(entries.size())}).parent; }

Node FlowGraph::newNode(Form form) {
  Node node = newNode();
  add(node, form);
  return node;
}

Node FlowGraph::find(Node node) {
  while (entries[node].parent != node)
    node = entries[node].parent = entries[entries[node].parent].parent;
  return node;
}

SmallVector<Form, 2> FlowGraph::formsOf(Node node, size_t atMost) {
  SmallVector<Form, 2> found;
  for (uint32_t at = entries[find(node)].firstForm; at != none && found.size() < atMost;
       at = forms[at].next)
    found.push_back(forms[at]);
  return found;
}

/// If the node has a form like this one, joins their parts.
bool FlowGraph::joinWithEqual(const Form &form, Node root) {
  auto joinsWith = [&](uint32_t candidate) {
    ++steps;
    if (!areAlike(form, forms[candidate]))
      return false;
    for (auto [a, b] : llvm::zip(form.parts, forms[candidate].parts))
      if (a != force)
        join(a, b);
    return true;
  };
  if (form.tag >= firstIndexedTag)
    return llvm::any_of(formsByTag.lookup({root, form.tag}), joinsWith);
  for (uint32_t at = entries[root].firstForm; at != none; at = forms[at].next)
    if (joinsWith(at))
      return true;
  return false;
}

void FlowGraph::link(uint32_t form, Node root) {
  forms[form].next = std::exchange(entries[root].firstForm, form);
  if (forms[form].tag >= firstIndexedTag)
    formsByTag[{root, forms[form].tag}].push_back(form);
}

void FlowGraph::introduce(Node node, uint32_t form, uint32_t firstUse) {
  for (uint32_t use = firstUse; use != none && ++steps < fuel; use = uses[use].next)
    meetings.push_back({node, form, use});
}

void FlowGraph::add(Node node, Form form) {
  Node root = find(node);
  if (joinWithEqual(form, root))
    return;
  form.parts = form.parts.empty() ? form.parts : arena.copy(form.parts);
  forms.push_back({form, none});
  link(forms.size() - 1, root);
  introduce(node, entries[root].firstForm, entries[root].firstUse);
}

void FlowGraph::addUse(Node node, Use use) {
  Entry &entry = entries[find(node)];
  auto index = uint32_t(uses.size());
  use.next = std::exchange(entry.firstUse, index);
  entry.lastUse = entry.lastUse == none ? index : entry.lastUse;
  entry.useSorts |= 1 << use.sort;
  uses.push_back(use);
  for (uint32_t form = entry.firstForm; form != none && ++steps < fuel; form = forms[form].next)
    meetings.push_back({node, form, index});
}

ArrayRef<Node> FlowGraph::call(Node callee, ArrayRef<Node> args, bool isWritten) {
  SmallVector<Node, 8> made{callee};
  while (made.size() <= args.size())
    made.push_back(newNode());
  ArrayRef<Node> stages = arena.copy<Node>(made);
  args = arena.copy(args);
  for (size_t index = 0; index < args.size(); ++index)
    addUse(stages[index], {Use::Call, isWritten, {}, args.drop_front(index), &stages[index + 1]});
  return stages;
}

Node FlowGraph::examine(Node scrutinee, ArrayRef<Node> branches) {
  const Node *result = arena.make<Node>(newNode());
  addUse(scrutinee, {Use::Examine, false, {}, arena.copy(branches), result});
  return *result;
}

void FlowGraph::inspect(Node operand, BuiltinType type, ArrayRef<Node> parts) {
  if (parts.empty())
    entries[find(operand)].useSorts |= 1 << Use::Inspect;
  else
    addUse(operand, {Use::Inspect, false, type, arena.copy(parts)});
}

void FlowGraph::escape(Node node) {
  if (node != force && !escapes(node))
    addUse(node, {Use::Escape});
}

bool FlowGraph::solve() {
  while (++steps < fuel && !(joins.empty() && meetings.empty())) {
    if (joins.empty()) {
      Meeting meeting = meetings.back();
      meetings.pop_back();
      meet(meeting);
    } else {
      auto [a, b] = joins.back();
      joins.pop_back();
      merge(find(a), find(b));
    }
  }
  return steps < fuel;
}

void FlowGraph::merge(Node a, Node b) {
  if (a == b)
    return;
  if (entries[a].size < entries[b].size)
    std::swap(a, b);
  Entry &kept = entries[a];
  Entry &other = entries[b];
  // Each side's uses meet the forms that are new to them.
  for (uint32_t form = kept.firstForm; form != none && other.firstUse != none;
       form = forms[form].next)
    if (!joinWithEqual(forms[form], b))
      introduce(a, form, other.firstUse);
  for (uint32_t form = other.firstForm, next = 0; form != none; form = next) {
    next = forms[form].next;
    if (joinWithEqual(forms[form], a))
      continue;
    introduce(a, form, kept.firstUse);
    link(form, a);
  }
  if (other.firstUse != none) {
    (kept.lastUse == none ? kept.firstUse : uses[kept.lastUse].next) = other.firstUse;
    kept.lastUse = other.lastUse;
  }
  kept.useSorts |= other.useSorts;
  kept.size += other.size;
  other.parent = a;
}

// The form and the use are copied, since both tables may grow before this returns.
void FlowGraph::meet(Meeting meeting) {
  Form form = forms[meeting.form];
  Use use = uses[meeting.use];
  switch (use.sort) {
  case Use::Call:
    return meetCall(meeting, form, use);
  case Use::Examine:
    return meetCase(meeting.node, form, use);
  case Use::Escape:
    return meetEscape(form);
  case Use::Inspect:
    for (auto [index, part] : llvm::enumerate(use.operands))
      if (form.sort == Form::Foreign)
        makeForeign(part);
      else if (form.sort == Form::Constant && form.tag == uint64_t(use.type))
        join(part, form.parts[index]);
  }
}

void FlowGraph::meetCall(Meeting meeting, const Form &form, const Use &use) {
  Node arg = use.operands[0];
  if (form.sort == Form::Foreign) {
    hasForeignCall = true;
    escape(arg);
    makeForeign(use.results[0]);
  } else if (form.sort == Form::Function && areAlike(arg, form.parts[0])) {
    if (arg != force)
      join(arg, form.parts[0]);
    join(use.results[0], form.parts[1]);
  } else if (form.sort == Form::Scott && use.isWritten && saturates(use.operands, form)) {
    // The chosen branch gets a new call. Only calls in the script's text come here, and the new one is not
    // such a call, so this cannot go on for ever.
    Node result = call(use.operands[form.isDelayed + form.tag], form.parts, false).back();
    size_t last = form.isDelayed + form.width - 1;
    join(use.results[last], result);
    for (size_t index = 0; index < last; ++index, ++steps)
      add(use.results[index], {Form::PartialScott});
  } else if (form.sort == Form::Scott && !std::exchange(forms[meeting.form].isSpelledOut, true)) {
    spellOut(meeting.node, form);
  }
}

void FlowGraph::spellOut(Node node, const Form &scott) {
  SmallVector<Node, 4> params(scott.isDelayed, force);
  while (params.size() < scott.isDelayed + scott.width)
    params.push_back(newNode());
  steps += params.size();
  Node value = call(params[scott.isDelayed + scott.tag], scott.parts, false).back();
  for (Node param : llvm::reverse(params))
    value = newNode({.sort = Form::Function, .parts = {param, value}});
  join(node, value);
}

void FlowGraph::meetCase(Node node, const Form &form, const Use &use) {
  auto take = [&](uint64_t index, ArrayRef<Node> fields) {
    if (index < use.operands.size())
      join(*use.results, call(use.operands[index], fields, false).back());
  };
  if (form.sort == Form::Constr) {
    take(form.tag, form.parts);
  } else if (form.sort == Form::Foreign) {
    // The branches get any number of unknown fields, just as if the caller had them. A branch, or what it
    // returns, may be the caller's own code.
    hasForeignCall = true;
    for (Node branch : use.operands)
      escape(branch);
    makeForeign(*use.results);
  } else if (form.sort == Form::Constant && form.tag == uint64_t(BuiltinType::List)) {
    take(0, {form.parts[0], node});
    take(1, {});
  } else if (form.sort == Form::Constant) {
    for (size_t index = 0; index < use.operands.size(); ++index)
      take(index, form.parts);
  }
}

void FlowGraph::meetEscape(const Form &form) {
  if (form.sort == Form::Function) {
    if (form.parts[0] != force)
      makeForeign(form.parts[0]);
    escape(form.parts[1]);
  } else if (form.sort == Form::Constr || form.sort == Form::Scott) {
    hasForeignCall |= form.sort == Form::Scott;
    for (Node field : form.parts)
      escape(field);
  }
}

} // namespace fir
