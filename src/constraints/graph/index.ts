import { linearExcess } from "../../kernel/integers.js";
import { define, type Definition, type Reference, type Shapes } from "../definition.js";
import { postAcyclic, postConnected, postReachable, selectNode } from "./connectivity.js";
import { isAcyclic, isConnected, isPath, isReachable, isTree } from "./meaning.js";
import type { Subgraph } from "./subgraph.js";
import { postPath, postTree } from "./trees.js";

/** Every graph constraint starts with: where edges leave, where they enter, the first node's number, nodes, edges. */
const GRAPH = ["int[]", "int[]", "int", "var bool[]", "var bool[]"] as const;
/** A weighted one goes on with the weights of the edges, and their total. */
const WEIGHTED = [...GRAPH, "int[]", "var int"] as const;

type GraphArguments<Choice> = readonly [
  readonly number[],
  readonly number[],
  number,
  readonly Choice[],
  readonly Choice[],
  ...unknown[],
];

function graphOf<Choice>(
  [from, to, first, nodes, edges]: GraphArguments<Choice>,
  isDirected: boolean,
): Subgraph<Choice> {
  const fromZero = (ends: readonly number[]): number[] => ends.map((node) => node - first);
  return { isDirected, from: fromZero(from), to: fromZero(to), nodes, edges };
}

function validate([from, to, first, nodes, edges]: GraphArguments<unknown>): string | undefined {
  if (from.length !== edges.length || to.length !== edges.length)
    return "each edge needs one start and one end";
  const stray = [...from, ...to].find((node) => node < first || node >= first + nodes.length);
  return stray === undefined ? undefined : `an edge ends at ${stray}, which is not a node`;
}

function validateWeighted(args: readonly [...Shapes<typeof WEIGHTED>, ...unknown[]]): string | undefined {
  const [, , , , edges, weights] = args;
  return weights.length === edges.length ? validate(args) : "each edge needs one weight";
}

const REACHABILITY: Reference = {
  algorithm: "search and dominators, explained by minimal cuts",
  strength: "drops unreachable nodes; selects the cut nodes and bridges that a selected node needs",
  cost: "O(m log n) per run",
};
const TREE: Reference = {
  algorithm: "edges get directions; one arc into each node, and `dreachable`",
  strength: "as `dreachable`, and drops arcs that would close a cycle",
  cost: REACHABILITY.cost,
};
const PATH: Reference = { ...TREE, algorithm: "a tree from the start, and a reversed tree from the end" };
const WEIGHT_BOUND = {
  strength:
    "bounds the weight, and drops arcs by reduced cost; the bound is exact for a shortest path or a spanning tree",
  cost: "O(km log n) per run for k selected nodes",
};
const STEINER: Reference = {
  algorithm:
    "`tree`, a sum, and dual ascent, which rests while it prunes nothing; also the weighted spanning trees",
  ...WEIGHT_BOUND,
};

/** The directed form of each is named with a `d`. */
function definitions(isDirected: boolean): Definition[] {
  const d = isDirected ? "d" : "";
  return [
    define({
      name: `cpg_${d}connected`,
      signature: GRAPH,
      reference: REACHABILITY,
      validate,
      holds: (values) => isConnected(graphOf(values, isDirected)),
      post: (scope, args) => postConnected(scope, graphOf(args, isDirected)),
    }),
    ...[
      { name: "reachable", reference: REACHABILITY, holds: isReachable, post: postReachable },
      { name: "tree", reference: TREE, holds: isTree, post: postTree },
    ].map(({ name, reference, holds, post }) =>
      define({
        name: `cpg_${d}${name}`,
        signature: [...GRAPH, "var int"],
        reference,
        validate,
        holds(values) {
          const [, , first, , , root] = values;
          return holds(graphOf(values, isDirected), root - first);
        },
        post(scope, args) {
          const [, , first, , , root] = args;
          const graph = graphOf(args, isDirected);
          post(scope, graph, selectNode(scope, graph, root, first));
        },
      }),
    ),
    define({
      name: `cpg_${d}path`,
      signature: [...GRAPH, "var int", "var int"],
      reference: PATH,
      validate,
      holds(values) {
        const [, , first, , , start, end] = values;
        return isPath(graphOf(values, isDirected), start - first, end - first);
      },
      post(scope, args) {
        const [, , first, , , start, end] = args;
        const graph = graphOf(args, isDirected);
        postPath(scope, graph, selectNode(scope, graph, start, first), selectNode(scope, graph, end, first));
      },
    }),
    define({
      name: `cpg_bounded_${d}path`,
      signature: [...WEIGHTED, "var int", "var int"],
      reference: {
        algorithm: "`path`, a sum, and dual ascent, which rests while it prunes nothing",
        ...WEIGHT_BOUND,
      },
      validate: validateWeighted,
      holds(values) {
        const [, , first, , edges, weights, total, start, end] = values;
        return (
          linearExcess(weights, edges, total) === 0 &&
          isPath(graphOf(values, isDirected), start - first, end - first)
        );
      },
      post(scope, args) {
        const [, , first, , , weights, total, start, end] = args;
        const graph = graphOf(args, isDirected);
        const [isStart, isEnd] = [start, end].map((x) => selectNode(scope, graph, x, first));
        postPath(scope, graph, isStart, isEnd, { weights, total });
      },
    }),
  ];
}

export const graphDefinitions: readonly Definition[] = [
  ...definitions(false),
  ...definitions(true),
  define({
    name: "cpg_steiner",
    signature: WEIGHTED,
    reference: STEINER,
    validate: validateWeighted,
    holds(values) {
      const [, , , , edges, weights, total] = values;
      return linearExcess(weights, edges, total) === 0 && isTree(graphOf(values, false));
    },
    post(scope, args) {
      const [, , , , , weights, total] = args;
      postTree(scope, graphOf(args, false), undefined, { weights, total });
    },
  }),
  define({
    name: "cpg_dsteiner",
    signature: [...WEIGHTED, "var int"],
    reference: STEINER,
    validate: validateWeighted,
    holds(values) {
      const [, , first, , edges, weights, total, root] = values;
      return linearExcess(weights, edges, total) === 0 && isTree(graphOf(values, true), root - first);
    },
    post(scope, args) {
      const [, , first, , , weights, total, root] = args;
      const graph = graphOf(args, true);
      postTree(scope, graph, selectNode(scope, graph, root, first), { weights, total });
    },
  }),
  define({
    name: "cpg_dag",
    signature: GRAPH,
    reference: {
      algorithm: "a search both ways from each edge selected",
      strength: "drops every edge that would close a cycle",
      cost: "O(m) per edge selected",
    },
    validate,
    holds: (values) => isAcyclic(graphOf(values, true)),
    post: (scope, args) => postAcyclic(scope, graphOf(args, true)),
  }),
];
