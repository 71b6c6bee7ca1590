import type { Operand, Term } from "../model/model.js";
import { valueOf } from "../model/values.js";
import { type Domains, FIXED } from "./domains.js";

/** Bounds on the result of a function, reused from call to call. */
export class Range {
  low = -Infinity;
  high = Infinity;

  set(low: number, high: number): void {
    this.low = low;
    this.high = high;
  }
}

/** A builtin that gives one of its arguments as a function of the others. */
export interface IntFunction {
  /** The position of that argument. */
  readonly result: number;
  /** Sets `range` from the operands' bounds, and tells whether the function is defined on all their values. */
  range(domains: Domains, args: readonly Operand[], range: Range): boolean;
  /** Narrows the operands. */
  narrow?(domains: Domains, args: readonly Operand[]): void;
  /** Needed if `range` ever returns true. */
  evaluate?(args: readonly Operand[], values: Float64Array): number;
  /** A weight and a term whose product the result equals, if the domains leave such. */
  asMultiple?(domains: Domains, args: readonly Operand[]): [number, Term] | undefined;
  /** What it is on 0..1 operands. */
  readonly asJunction?: "array_bool_and" | "array_bool_or";
}

function magnitude(domains: Domains, term: Term): number {
  return Math.max(domains.max(term), -domains.min(term));
}

function excludesZero(domains: Domains, term: Term): boolean {
  return domains.min(term) > 0 || domains.max(term) < 0;
}

function limitMagnitude(domains: Domains, term: Term, limit: number): void {
  domains.bound(term, -limit, limit);
}

/** Zero times an infinite bound is zero. */
function product(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

const times: IntFunction = {
  result: 2,
  asJunction: "array_bool_and",
  range(domains, args, range) {
    const x = args[0] as Term;
    const y = args[1] as Term;
    const a = product(domains.min(x), domains.min(y));
    const b = product(domains.min(x), domains.max(y));
    const c = product(domains.max(x), domains.min(y));
    const d = product(domains.max(x), domains.max(y));
    range.set(Math.max(Math.min(a, b, c, d), x === y ? 0 : -Infinity), Math.max(a, b, c, d));
    return true;
  },
  narrow(domains, args) {
    const [x, y, z] = args as Term[];
    const limit = magnitude(domains, z);
    if (x === y) limitMagnitude(domains, x, Math.ceil(Math.sqrt(limit)));
    if (excludesZero(domains, y) || excludesZero(domains, z)) limitMagnitude(domains, x, limit);
    if (excludesZero(domains, x) || excludesZero(domains, z)) limitMagnitude(domains, y, limit);
  },
  evaluate: (args, values) => valueOf(args[0] as Term, values) * valueOf(args[1] as Term, values),
  asMultiple(domains, args) {
    if (domains.resolve(args[0] as Term) === FIXED) return [domains.offset, args[1] as Term];
    return domains.resolve(args[1] as Term) === FIXED ? [domains.offset, args[0] as Term] : undefined;
  },
};

const quotient: IntFunction = {
  result: 2,
  range(domains, args, range) {
    const [x, y] = args as Term[];
    const least = domains.min(y);
    if (least < 1) range.set(-magnitude(domains, x), magnitude(domains, x));
    else
      range.set(
        Math.min(0, Math.trunc(domains.min(x) / least)),
        Math.max(0, Math.trunc(domains.max(x) / least)),
      );
    return excludesZero(domains, y);
  },
  narrow(domains, args) {
    const [x, y, z] = args as Term[];
    limitMagnitude(domains, x, product(magnitude(domains, z) + 1, magnitude(domains, y)));
  },
  evaluate: (args, values) => Math.trunc(valueOf(args[0] as Term, values) / valueOf(args[1] as Term, values)),
};

const remainder: IntFunction = {
  result: 2,
  range(domains, args, range) {
    const [x, y] = args as Term[];
    const limit = magnitude(domains, y) - 1;
    range.set(Math.min(0, Math.max(domains.min(x), -limit)), Math.max(0, Math.min(domains.max(x), limit)));
    return excludesZero(domains, y);
  },
  evaluate: (args, values) => valueOf(args[0] as Term, values) % valueOf(args[1] as Term, values),
};

const power: IntFunction = {
  result: 2,
  range(domains, args, range) {
    const [x, y] = args as Term[];
    const base = magnitude(domains, x);
    const exponent = domains.max(y);
    // `**` may be off in its last digits.
    const limit = base <= 1 || exponent <= 0 ? 1 : Math.ceil(base ** exponent * (1 + 2 ** -40));
    const isOverflow = limit === Infinity && base < Infinity && exponent < Infinity;
    range.set(domains.min(x) >= 0 ? 0 : -limit, isOverflow ? Number.MAX_VALUE : limit);
    return false;
  },
};

const absolute: IntFunction = {
  result: 1,
  range(domains, args, range) {
    const x = args[0] as Term;
    range.set(Math.max(0, domains.min(x), -domains.max(x)), magnitude(domains, x));
    return true;
  },
  narrow: (domains, args) => limitMagnitude(domains, args[0] as Term, domains.max(args[1] as Term)),
  evaluate: (args, values) => Math.abs(valueOf(args[0] as Term, values)),
  asMultiple(domains, args) {
    const x = args[0] as Term;
    return domains.min(x) >= 0 ? [1, x] : domains.max(x) <= 0 ? [-1, x] : undefined;
  },
};

/** The greatest operand if `isMaximum`, and otherwise the least. The array forms put the result first. */
function extremum(isMaximum: boolean, isArray: boolean): IntFunction {
  const result = isArray ? 0 : 2;
  const pick = isMaximum ? Math.max : Math.min;
  const worst = isMaximum ? -Infinity : Infinity;
  const operands = (args: readonly Operand[]): Term[] => (isArray ? args[1] : args.slice(0, 2)) as Term[];
  return {
    result,
    asJunction: isArray ? undefined : isMaximum ? "array_bool_or" : "array_bool_and",
    range(domains, args, range) {
      const terms = operands(args);
      range.set(worst, worst);
      for (const x of terms) range.set(pick(range.low, domains.min(x)), pick(range.high, domains.max(x)));
      if (terms.length === 0) range.set(1, 0);
      return terms.length > 0;
    },
    narrow(domains, args) {
      const low = isMaximum ? -Infinity : domains.min(args[result] as Term);
      const high = isMaximum ? domains.max(args[result] as Term) : Infinity;
      for (const x of operands(args)) domains.bound(x, low, high);
    },
    evaluate: (args, values) =>
      operands(args).reduce<number>((best, x) => pick(best, valueOf(x, values)), worst),
    asMultiple(domains, args) {
      const terms = operands(args);
      if (terms.length !== 2) return terms.length === 1 ? [1, terms[0]] : undefined;
      const [x, y] = terms;
      if (domains.min(x) >= domains.max(y)) return [1, isMaximum ? x : y];
      return domains.min(y) >= domains.max(x) ? [1, isMaximum ? y : x] : undefined;
    },
  };
}

const element: IntFunction = {
  result: 2,
  range(domains, args, range) {
    const array = args[1] as Term[];
    const first = domains.min(args[0] as Term);
    const last = domains.max(args[0] as Term);
    const root = domains.resolve(args[0] as Term);
    const { sign, offset } = domains;
    const hasHoles = root !== FIXED && domains.holesOf(root) > 0;
    let low = Infinity;
    let high = -Infinity;
    for (let i = Math.max(first, 1); i <= Math.min(last, array.length); i++) {
      if (hasHoles && !domains.has(root, sign * (i - offset))) continue;
      const item = array[i - 1];
      low = Math.min(low, typeof item === "number" ? item : domains.min(item));
      high = Math.max(high, typeof item === "number" ? item : domains.max(item));
    }
    if (low > high) range.set(1, 0);
    else range.set(low, high);
    return first >= 1 && last <= array.length;
  },
  narrow: (domains, args) => domains.bound(args[0] as Term, 1, (args[1] as Term[]).length),
  evaluate: (args, values) => valueOf((args[1] as Term[])[valueOf(args[0] as Term, values) - 1], values),
  asMultiple(domains, args) {
    return domains.resolve(args[0] as Term) === FIXED
      ? [1, (args[1] as Term[])[domains.offset - 1]]
      : undefined;
  },
};

export const FUNCTIONS: ReadonlyMap<string, IntFunction> = new Map([
  ["int_times", times],
  ["int_div", quotient],
  ["int_mod", remainder],
  ["int_pow", power],
  ["int_pow_fixed", power],
  ["int_abs", absolute],
  ["int_max", extremum(true, false)],
  ["int_min", extremum(false, false)],
  ["array_int_maximum", extremum(true, true)],
  ["array_int_minimum", extremum(false, true)],
  ["array_int_element", element],
  ["array_bool_element", element],
  ["array_var_int_element", element],
  ["array_var_bool_element", element],
]);

/** Bounds propagation, in both directions. `range` is left as `IntFunction.range` set it. */
export function tightenFunction(
  f: IntFunction,
  domains: Domains,
  args: readonly Operand[],
  range: Range,
): void {
  f.narrow?.(domains, args);
  f.range(domains, args, range);
  domains.bound(args[f.result] as Term, range.low, range.high);
}
