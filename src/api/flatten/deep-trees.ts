import { isNode, type Node } from "../modelling/nodes.js";

/** Recursion to this depth fits any stack. */
const SHALLOW = 100;

function childrenOf(node: Node): readonly unknown[] {
  switch (node.kind) {
    case "variable":
      return [];
    case "sum":
      return node.terms;
    case "operation":
      return node.operands;
    case "comparison":
      return [node.left, node.right];
    case "call":
      return node.args.flat();
    case "connective":
      return node.parts;
  }
}

/**
 * A tree built up in a loop, as by `longest = max([longest, x])`, can be too deep to walk by recursion. This visits
 * the deep nodes below `root`, children first, so a walk that remembers its results in `done` never goes far down.
 */
export function visitDeepNodes(
  root: Node,
  done: ReadonlyMap<Node, unknown>,
  visit: (node: Node) => unknown,
): void {
  if (root.depth <= SHALLOW) return;
  const deep = new Set([root]);
  for (const node of deep) {
    for (const child of childrenOf(node))
      if (isNode(child) && child.depth >= SHALLOW && !done.has(child)) deep.add(child);
  }
  const below = [...deep].filter((node) => node !== root && node.kind !== "sum");
  for (const node of below.sort((a, b) => a.depth - b.depth)) visit(node);
}
