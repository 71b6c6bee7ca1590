import { describe } from "vitest";
import { checkDefinition } from "../../support/harness.js";

describe.each(["eq", "ne", "le", "lt", "ge", "gt"])("relation %s", (relation) => {
  checkDefinition(`int_${relation}`, (draw) => draw.intVars(2, -3, 3));
  checkDefinition(`int_lin_${relation}`, (draw) => {
    const n = draw.int(0, 4);
    const terms = draw.array(n, () => (draw.random.chance(0.3) ? draw.intVar(0, 1) : draw.intVar(-2, 2)));
    return [draw.array(n, () => draw.int(-3, 3)), terms, draw.int(-4, 4)];
  });
  checkDefinition(`bool_lin_${relation}`, (draw) => {
    const n = draw.int(0, 5);
    return [draw.array(n, () => draw.int(-3, 3)), draw.boolVars(n), draw.intVar(-2, 3)];
  });
});

describe.each(["eq", "ne", "le", "gt"])("sums that pass 2^53, relation %s", (relation) => {
  checkDefinition(`int_lin_${relation}`, (draw) => {
    const weights = [2 ** 52 + draw.int(-1, 1), -(2 ** 52), draw.int(-2, 2)];
    return [weights, draw.intVars(3, -1, 3), draw.int(-2, 2)];
  });
});

checkDefinition("int_plus", (draw) => draw.intVars(3, -3, 3));
