import { expect, it } from "vitest";
import { IntSet } from "../../../src/kernel/int-set.js";
import { checkDefinition } from "../../support/harness.js";
import { call, propagated, Ref } from "../../support/problem.js";

checkDefinition(
  "int_lin_eq",
  (draw) => {
    const n = draw.int(1, 4);
    return [draw.array(n, () => draw.int(-4, 4)), draw.intVars(n, -2, 2), draw.int(-4, 4)];
  },
  { strengths: ["domain"] },
);

it("carries holes through a flattened index", () => {
  const [i, j, k] = [new Ref(0), new Ref(1), new Ref(2)];
  const domains = [IntSet.range(0, 2), IntSet.range(0, 2), IntSet.range(0, 10 ** 12)];
  const calls = [
    call("int_lin_eq", [[3, 1, -1], [i, j, k], 0], "domain"),
    call("set_in", [k, IntSet.of([0, 2, 8])]),
  ];
  expect(propagated({ domains, calls })!.map(String)).toEqual(["{0, 2}", "{0, 2}", "{0, 2, 8}"]);
});
