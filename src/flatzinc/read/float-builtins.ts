import {
  DIVIDE,
  EXP,
  LN,
  POWER,
  powerOf,
  type RealFunction,
  SQUARE,
  TIMES,
  UNARY_FUNCTIONS,
} from "../../constraints/float/functions.js";
import { FloatVariable } from "../../model/floats.js";
import type { Term } from "../../model/model.js";
import type { FloatLogic } from "./float-logic.js";
import type { ExpectedType } from "./kinds.js";

export interface FloatBuiltin {
  readonly signature: readonly ExpectedType[];
  /** The arguments fit the signature. */
  lower(floats: FloatLogic, ...args: never[]): void;
}

const FLOAT = "var float";
const RELATIONS = Object.entries({ eq: "=", ne: "!=", le: "<=", lt: "<", ge: ">=", gt: ">" } as const);

let builtins: Map<string, FloatBuiltin> | undefined;

export function findFloatBuiltin(name: string): FloatBuiltin | undefined {
  return name.includes("float") ? (builtins ??= makeBuiltins()).get(name) : undefined;
}

function makeBuiltins(): Map<string, FloatBuiltin> {
  const all = new Map<string, FloatBuiltin>();
  const add = (name: string, signature: ExpectedType[], lower: FloatBuiltin["lower"]): void =>
    void all.set(name, { signature, lower });
  for (const form of ["", "_reif", "_imp"]) {
    const guard: ExpectedType[] = form === "" ? [] : ["var bool"];
    const isEquivalence = form === "_reif";
    for (const [suffix, relation] of RELATIONS) {
      add(`float_${suffix}${form}`, [FLOAT, FLOAT, ...guard], (floats, x: Term, y: Term, b?: Term) =>
        floats.linear([1, -1], [x, y], relation, 0, b, isEquivalence),
      );
      add(
        `float_lin_${suffix}${form}`,
        ["float[]", "var float[]", "float", ...guard],
        (floats, weights: number[], terms: Term[], constant: number, b?: Term) =>
          floats.linear(weights, terms, relation, constant, b, isEquivalence),
      );
    }
  }
  add("int2float", ["var int", FLOAT], (floats, n: Term, x: Term) => floats.linear([1, -1], [n, x], "=", 0));
  add("float_plus", [FLOAT, FLOAT, FLOAT], (floats, ...terms: Term[]) =>
    floats.linear([1, 1, -1], terms, "=", 0),
  );
  add("float_minus", [FLOAT, FLOAT, FLOAT], (floats, ...terms: Term[]) =>
    floats.linear([1, -1, -1], terms, "=", 0),
  );
  add("float_times", [FLOAT, FLOAT, FLOAT], times);
  add("float_div", [FLOAT, FLOAT, FLOAT], divide);
  add("float_pow", [FLOAT, FLOAT, FLOAT], power);
  add("float_abs", [FLOAT, FLOAT], absolute);
  for (const f of UNARY_FUNCTIONS)
    add(`float_${f.name}`, [FLOAT, FLOAT], (floats, x: Term, result: Term) => call(floats, f, [x], result));
  for (const kind of ["maximum", "minimum"] as const) {
    add(`float_${kind.slice(0, 3)}`, [FLOAT, FLOAT, FLOAT], (floats, x: Term, y: Term, result: Term) =>
      floats.add({ kind, args: [x, y], result }),
    );
    add(`array_float_${kind}`, [FLOAT, "var float[]"], (floats, result: Term, args: Term[]) => {
      if (args.length === 0) floats.flat.fail(`${floats.name}: the array is empty`);
      floats.add({ kind, args, result });
    });
  }
  const element = (floats: FloatLogic, index: Term, args: Term[], result: Term): void =>
    floats.add({ kind: "element", index, args, result });
  add("array_float_element", ["var int", "float[]", FLOAT], element);
  add("array_var_float_element", ["var int", "var float[]", FLOAT], element);
  add("float_dom", [FLOAT, "float[]"], (floats, x: Term, ends: number[]) => floats.restrict(x, ends));
  add("float_in", [FLOAT, "float", "float"], (floats, x: Term, ...ends: number[]) =>
    floats.restrict(x, ends),
  );
  add("float_in_reif", [FLOAT, "float", "float", "var bool"], isWithin);
  return all;
}

function call(floats: FloatLogic, f: RealFunction, args: Term[], result: Term): void {
  floats.add({ kind: "call", f, args, result });
}

function times(floats: FloatLogic, x: Term, y: Term, result: Term): void {
  if (typeof x === "number") floats.linear([x, -1], [y, result], "=", 0);
  else if (typeof y === "number") floats.linear([y, -1], [x, result], "=", 0);
  else if (x === y) call(floats, SQUARE, [x], result);
  else call(floats, TIMES, [x, y], result);
}

function divide(floats: FloatLogic, x: Term, y: Term, result: Term): void {
  if (y === 0) floats.flat.post("bool_clause", [[], []]);
  else if (typeof y === "number") floats.linear([1, -y], [x, result], "=", 0);
  else {
    floats.linear([1], [y], "!=", 0);
    call(floats, DIVIDE, [x, y], result);
  }
}

function power(floats: FloatLogic, x: Term, y: Term, result: Term): void {
  if (y === 1) floats.linear([1, -1], [x, result], "=", 0);
  else if (typeof y === "number") call(floats, y === 2 ? SQUARE : powerOf(y), [x], result);
  else if ((x instanceof FloatVariable ? x.low : (x as number)) > 0) exponential(floats, x, y, result);
  else call(floats, POWER, [x, y], result);
}

/** A power of a positive base is `exp(y * ln(x))`, and the relaxation has rows for each part of that. */
function exponential(floats: FloatLogic, x: Term, y: Term, result: Term): void {
  const logarithm = typeof x === "number" ? Math.log(x) : floats.newVariable("a logarithm");
  const exponent = floats.newVariable("an exponent");
  if (typeof x !== "number") call(floats, LN, [x], logarithm);
  times(floats, logarithm, y, exponent);
  call(floats, EXP, [exponent], result);
}

function absolute(floats: FloatLogic, x: Term, result: Term): void {
  const negation = floats.newVariable("a negation");
  floats.linear([1, 1], [x, negation], "=", 0);
  floats.add({ kind: "maximum", args: [x, negation], result });
  floats.restrict(result, [0, Infinity]);
}

function isWithin(floats: FloatLogic, x: Term, low: number, high: number, b: Term): void {
  const sides = [floats.newBoolean(), floats.newBoolean()];
  floats.linear([1], [x], ">=", low, sides[0], true);
  floats.linear([1], [x], "<=", high, sides[1], true);
  floats.flat.post("array_bool_and", [sides, b]);
}
