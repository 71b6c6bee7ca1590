import type { Scope } from "../../groups/scope.js";
import { type IntVar, minus } from "../../kernel/types.js";
import { define, type Definition } from "../definition.js";
import { postQuotient, postRemainder, quotient } from "./division.js";
import { postMaximum } from "./maximum.js";
import { postFixedPower, postPower, power } from "./power.js";
import { postProduct } from "./product.js";
import { postAbsolute } from "./signs.js";

/** `z = apply(x, y)`. A result past 2^53 may be rounded, since no variable can equal it. */
function operation(
  name: string,
  apply: (x: number, y: number) => number,
  post: (scope: Scope, x: IntVar, y: IntVar, z: IntVar) => void,
): Definition {
  return define({
    name,
    signature: ["var int", "var int", "var int"],
    holds: ([x, y, z]) => apply(x, y) === z,
    post: (scope, [x, y, z]) => post(scope, x, y, z),
  });
}

function postMinimum(scope: Scope, result: IntVar, items: readonly IntVar[]): void {
  postMaximum(scope, minus(result), items.map(minus));
}

export const arithmeticDefinitions: readonly Definition[] = [
  operation("int_times", (x, y) => x * y, postProduct),
  operation("int_div", quotient, postQuotient),
  operation("int_mod", (x, y) => x % y, postRemainder),
  operation("int_pow", power, postPower),
  operation("int_max", Math.max, (scope, x, y, z) => postMaximum(scope, z, [x, y])),
  operation("int_min", Math.min, (scope, x, y, z) => postMinimum(scope, z, [x, y])),
  define({
    name: "int_pow_fixed",
    signature: ["var int", "int", "var int"],
    holds: ([x, exponent, z]) => power(x, exponent) === z,
    post: (scope, [x, exponent, z]) => postFixedPower(scope, x, exponent, z),
  }),
  define({
    name: "int_abs",
    signature: ["var int", "var int"],
    holds: ([x, y]) => Math.abs(x) === y,
    post: (scope, [x, y]) => postAbsolute(scope, x, y),
  }),
  define({
    name: "array_int_maximum",
    signature: ["var int", "var int[]"],
    holds: ([result, items]) => items.includes(result) && items.every((item) => item <= result),
    post: (scope, [result, items]) => postMaximum(scope, result, items),
  }),
  define({
    name: "array_int_minimum",
    signature: ["var int", "var int[]"],
    holds: ([result, items]) => items.includes(result) && items.every((item) => item >= result),
    post: (scope, [result, items]) => postMinimum(scope, result, items),
  }),
];
