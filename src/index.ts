// The public API, described in docs/api.md. Whatever is exported here has to keep working in every later release.
export { propagator } from "./api/custom/propagator.js";
export { solveMiniZinc } from "./api/minizinc/solve-minizinc.js";
export {
  argMax,
  argMin,
  count,
  dot,
  element,
  ifThenElse,
  max,
  min,
  nvalue,
  sum,
} from "./api/modelling/functions.js";
export {
  allDifferent,
  allDifferentExcept,
  allEqual,
  binPacking,
  binPackingLoad,
  circuit,
  diffn,
  globalCardinality,
  increasing,
  inverse,
  lexLess,
  lexLessEq,
  regular,
  slidingSum,
  strictlyIncreasing,
  subcircuit,
  table,
  valuePrecedeChain,
} from "./api/modelling/globals.js";
export { and, group, imply, not, or, ordered, reify } from "./api/modelling/logic.js";
export { constraint } from "./api/modelling/named.js";
export { alternative, cumulative, disjunctive } from "./api/modelling/scheduling.js";
export { boolVar, boolVars, floatVar, floatVars, intVar, intVars, task } from "./api/modelling/variables.js";
export { solveFlatZinc } from "./api/solving/solve-flatzinc.js";
export { solve } from "./api/solving/solve.js";
export type * from "./api/types/custom.js";
export type * from "./api/types/modelling.js";
export type * from "./api/types/solving.js";
