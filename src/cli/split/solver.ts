// What splitting and joining need of the solver. It is a bundle of its own, which other runs never load.
export { formatSolution } from "../../flatzinc/output.js";
export { readModel } from "../../flatzinc/read/index.js";
export { findViolation } from "../../model/check-solution.js";
export { valueOf } from "../../model/values.js";
export { valuesText } from "../../solver/split/cube.js";
export { Splitter } from "../../solver/split/splitter.js";
export { toFailure } from "../../solver/threads/failure.js";
