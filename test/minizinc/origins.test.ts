import { expect, it } from "vitest";
import { faultIn, originOf } from "../../src/minizinc/origins.js";

const PLAIN = `var int: X_INTRODUCED_1_;
var int: X_INTRODUCED_11_ ::var_is_introduced;
var int: total:: output_var;
array [1..1] of var int: cost:: output_array([1..1]) = [X_INTRODUCED_1_];
constraint odd(total);
`;
const WITH_PATHS = `var int: X_INTRODUCED_1_:: mzn_path("/m.mzn|1|5|1|9|id|cost;|0|0|0|0|il|0;");
var int: X_INTRODUCED_11_ ::var_is_introduced:: mzn_path("/m.mzn|2|1|2|9|ca|f;/m.mzn|7|3|7|9|ca|g;/std/g.mzn|9|9|9|9|vd;");
var int: total:: output_var:: mzn_path("/m.mzn|3|10|3|14|id|total;");
constraint odd(total):: mzn_path("/m.mzn|4|12|4|20|ca|odd;");
`;

it.each([
  ["X_INTRODUCED_1_ is wide", undefined, "an element of cost is wide", 1, 5],
  ["X_INTRODUCED_11_ is wide", undefined, "an intermediate value is wide", 7, 3],
  ["total is wide", undefined, "total is wide", 3, 10],
  ["unknown constraint odd", { line: 5, column: 1 }, "unknown constraint odd", 4, 12],
])("restates: %s", (message, place, restated, line, column) => {
  const fault = faultIn(PLAIN, message, place);
  const origin = originOf(fault.item!, WITH_PATHS, (path) => (path === "/m.mzn" ? "m.mzn" : undefined));
  expect([fault.message, origin]).toEqual([restated, { file: "m.mzn", place: { line, column } }]);
});
