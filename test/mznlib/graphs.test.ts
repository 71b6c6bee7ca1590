import { each, from } from "./cases.js";
import { checkContexts } from "./contexts.js";

// A triangle with two edges in parallel or opposed, numbered from 1 and from 0; and one node with a loop.
const [NODES, EDGES, WEIGHTS] = ["[p1, p2, p3]", "[q1, q2, q3]", "[1, 2, 0]"];
const COUNTED = "3, 3, [1, 2, 3], [2, 3, 2]";
const SHIFTED = `${from(2, "0, 1, 2")}, ${from(2, "1, 2, 0")}`;
const CHOICES = `${from(0, "p1, p2, p3")}, ${from(2, "q1, q2, q3")}`;

checkContexts("graphs", [
  `subgraph(${COUNTED}, ${NODES}, ${EDGES})`,
  `subgraph(${SHIFTED}, ${CHOICES})`,
  `dag(${SHIFTED}, ${CHOICES})`,
  "dag([1], [1], [p], [q])",
  ...["", "d"].flatMap((d) => [
    `${d}connected(${SHIFTED}, ${CHOICES})`,
    `${d}connected([1], [1], [p], [q])`,
    ...["reachable", "tree"].flatMap((name) => [
      `${d}${name}(${COUNTED}, x, ${NODES}, ${EDGES})`,
      `${d}${name}(${SHIFTED}, x, ${CHOICES})`,
      `${d}${name}(2, 2, [1, 2], [2, 2], x, [p, q], [p, r])`,
      `${d}${name}(1, 0, [], [], x, [p], [])`,
    ]),
    `${d}path(${COUNTED}, x, y, [p, true, r], ${EDGES})`,
    `${d}path(${SHIFTED}, x, 1, ${CHOICES})`,
    `${d}path(${SHIFTED}, x, x, ${CHOICES})`,
    `bounded_${d}path(${COUNTED}, ${WEIGHTS}, x, 3, [p, true, r], ${EDGES}, w)`,
    `bounded_${d}path(${SHIFTED}, ${from(2, "1, -1, 1")}, 0, 2, ${CHOICES}, w)`,
  ]),
  `steiner(${COUNTED}, ${WEIGHTS}, ${NODES}, ${EDGES}, w)`,
  `dsteiner(${COUNTED}, ${WEIGHTS}, x, [p, true, r], ${EDGES}, w)`,
  ...each(
    { range: [0, 3] },
    `weighted_spanning_tree(${COUNTED}, ${WEIGHTS}, ${EDGES}, w)`,
    `d_weighted_spanning_tree(${COUNTED}, ${WEIGHTS}, x, ${EDGES}, w)`,
  ),
]);
