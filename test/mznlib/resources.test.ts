import { each, from, NO_INTS } from "./cases.js";
import { checkContexts } from "./contexts.js";

checkContexts("scheduling", [
  "cumulative([x, y, z], [2, 1, 2], [1, 2, 1], w)",
  `cumulative(${from(0, "x, y, 1")}, ${from(0, "u, 2, 1")}, ${from(0, "1, v, 1")}, 2)`,
  "cumulative([x, x, y], [1, 0, 2], [1, 3, 0], w)",
  "cumulative([x], [u], [v], w)",
  `cumulative(${NO_INTS}, [], [], w)`,
  "cumulative([o1, o2, 1], [2, u, 1], [1, 2, 1], w)",
  ...["disjunctive", "disjunctive_strict"].flatMap((name) => [
    `${name}(${from(0, "x, y, z")}, ${from(0, "2, 0, u")})`,
    `${name}([x, x], [u, v])`,
    `${name}([x], [u])`,
    `${name}([o1, o2, 1], [2, u, 0])`,
  ]),
  ["disjunctive([x, y], [u, 1])", { range: [-1, 1] }],
  "span(o1, u, [o2, o3], [1, v])",
  "alternative(o1, u, [o2, o3], [1, v])",
  ...each(
    { isRecent: true },
    "cumulatives([x, y], [2, 1], [1, 2], [u, v], upper_bound: array1d(0..2, [2, w, 1]))",
    "cumulatives([x, y], [2, 1], [1, 2], [u, v], lower_bound: array1d(0..2, [1, w, 2]))",
    "cumulatives([o1, o2], [2, 1], [1, 2], [u, 1], upper_bound: array1d(0..2, [2, w, 1]))",
  ),
]);

const SHAPES = "2, [| 1, 2 | 2, 1 |], [| 0, 0 | 0, 0 |], [{1}, {2}]";

checkContexts("packing", [
  ...["diffn", "diffn_nonstrict"].flatMap((name) => [
    `${name}([x, y], [z, 1], [u, 2], [2, v])`,
    `${name}(${from(0, "x, y, 0")}, ${from(0, "x, z, 0")}, ${from(0, "1, 0, 2")}, ${from(0, "1, 1, 2")})`,
    `${name}([x], [y], [u], [v])`,
    `${name}_k([| x, y | z, 1 |], [| u, 2 | 2, v |])`,
  ]),
  "bin_packing(3, [x, y, z], [2, 1, 2])",
  "bin_packing(2, [x, x, y], [1, 0, 2])",
  `bin_packing_capa(${from(0, "3, 2")}, [x, y, z], [2, 1, 2])`,
  `bin_packing_load(${from(0, "u, v")}, ${from(3, "x, y, z")}, ${from(3, "1, 0, 2")})`,
  [`bin_packing_load([u], ${NO_INTS}, [])`, { meaning: "u = 0", isRecent: true }],
  ["bin_packing_load([x, y], [1, 1]) = [u, v]", { range: [1, 2] }],
  ...each(
    { isRecent: true },
    "bin_packing(2, [o1, o2], [2, 1])",
    "bin_packing_capa([1, 2], [o1, o2], [2, 1])",
    "bin_packing_load([u, v], [o1, o2], [2, 1])",
  ),
  "geost_nonoverlap_k([x, y], [1, 2], [z, w], [2, 1])",
  ...each(
    { range: [1, 2] },
    `geost(${SHAPES}, [| x, y | z, 1 |], [u, v])`,
    `geost_bb(${SHAPES}, [| x, y | z, 1 |], [u, 1], [1, w], [3, 4])`,
    `geost_smallest_bb(${SHAPES}, [| x, y | z, 1 |], [u, 1], [1, w], [3, v + 2])`,
  ),
]);
