// What the fuzzer draws from: the solver's whole table of definitions, and the set builtins.
import type { Definition } from "../../src/constraints/definition.js";
import { DEFINITIONS, findDefinition } from "../../src/constraints/registry.js";
import { guardedForm } from "../../src/constraints/reification.js";
import type { IntSet } from "../../src/kernel/int-set.js";
import type { Predicate, Type } from "./sketch.js";

const SET = "var set";

function setBuiltin(name: string, signature: Type[], holds: (...values: never[]) => boolean): Predicate {
  return { name, signature, holds: (values: never[]) => holds(...values) };
}

const relation = (name: string, holds: (a: IntSet, b: IntSet) => boolean) =>
  setBuiltin(`set_${name}`, [SET, SET], holds);
const operation = (name: string, apply: (a: IntSet, b: IntSet) => IntSet) =>
  setBuiltin(`set_${name}`, [SET, SET, SET], (a: IntSet, b: IntSet, c: IntSet) => apply(a, b).equals(c));
const isElement = (i: number, sets: IntSet[], set: IntSet) => sets[i - 1]?.equals(set) ?? false;

/** Sets compare as the sorted lists of their elements. */
function compare(a: IntSet, b: IntSet) {
  const [xs, ys] = [a.values(), b.values()];
  const first = xs.findIndex((x, i) => x !== ys[i]);
  return first < 0 || first === ys.length ? xs.length - ys.length : xs[first] - ys[first];
}

/** The readers turn these into Booleans, so the solver has no `holds` for them. */
export const SET_BUILTINS = [
  setBuiltin("set_in", ["var int", SET], (x: number, set: IntSet) => set.has(x)),
  setBuiltin("set_card", [SET, "var int"], (set: IntSet, size: number) => set.size === size),
  relation("eq", (a, b) => a.equals(b)),
  relation("ne", (a, b) => !a.equals(b)),
  relation("subset", (a, b) => a.minus(b).isEmpty),
  relation("superset", (a, b) => b.minus(a).isEmpty),
  relation("le", (a, b) => compare(a, b) <= 0),
  relation("lt", (a, b) => compare(a, b) < 0),
  operation("union", (a, b) => a.union(b)),
  operation("intersect", (a, b) => a.intersect(b)),
  operation("diff", (a, b) => a.minus(b)),
  operation("symdiff", (a, b) => a.minus(b).union(b.minus(a))),
  setBuiltin("array_set_element", ["var int", "set[]", SET], isElement),
  setBuiltin("array_var_set_element", ["var int", "var set[]", SET], isElement),
];

export const PREDICATES: readonly Predicate[] = [...DEFINITIONS, ...SET_BUILTINS];

export function predicateCalled(name: string, arity: number): Predicate {
  return findDefinition(name, arity)!;
}

/** The `_reif` or `_imp` form, as the solver will understand its name. */
export function guarded(predicate: Predicate, isEquivalence: boolean): Predicate {
  const derived = guardedForm(predicate as Definition, isEquivalence);
  return SET_BUILTINS.includes(predicate) ? derived : predicateCalled(derived.name, derived.signature.length);
}

const matching = (pattern: RegExp) => PREDICATES.filter(({ name }) => pattern.test(name));

/** Relations that every FlatZinc solver can reify. */
export const RELATIONS = matching(/^(int_(eq|ne|le|lt)|int_lin_(eq|ne|le)|bool_(eq|le|lt)|set_in)$/);
export const GLOBALS = matching(/^(fzn|cpg)_/);
export const ARITHMETIC = matching(/^(int_|bool_lin_|array_(var_)?int_)/);
/** What Gecode 6.2 reads with no library. */
export const STANDARD = [
  ...RELATIONS,
  ...matching(/^(int_(plus|times|div|mod|max|min|abs)|bool_(clause|not|and|or)|bool2int)$/),
  ...matching(/^array_((var_)?(int|bool)_element|bool_(and|or|xor))$/),
  ...matching(/^set_(card|eq|ne|subset|union|intersect|diff)$/),
];
