import { IntSet } from "../../kernel/int-set.js";
import type { Annotation, Operand, Term } from "../../model/model.js";
import type { ExpectedType } from "./kinds.js";
import { memberOf, type SetLogic, type SetTerm, universeOf } from "./set-logic.js";

/** An integer or Boolean builtin and its arguments. */
type Part = readonly [name: string, ...args: Operand[]];

interface Lowering {
  readonly signature: readonly ExpectedType[];
  /** Constraints whose conjunction is the set constraint. */
  parts(logic: SetLogic, ...args: never[]): Part[];
}

/** A set builtin in its plain, `_reif` or `_imp` form. */
export interface SetBuiltin {
  readonly signature: readonly ExpectedType[];
  lower(logic: SetLogic, args: readonly unknown[], annotations: readonly Annotation[]): void;
}

function clause(positive: Term[], negative: Term[] = []): Part[] {
  if (positive.includes(1) || negative.includes(0)) return [];
  return [["bool_clause", positive.filter((term) => term !== 0), negative.filter((term) => term !== 1)]];
}

function contains(logic: SetLogic, x: Term, set: SetTerm): Part[] {
  if (typeof x === "number") return clause([memberOf(set, x)]);
  const universe = universeOf(set);
  const implications = logic
    .list(universe.intersect(x.domain))
    .flatMap((element) => clause([memberOf(set, element)], [logic.equals(x, element)]));
  return [["set_in", x, universe], ...implications];
}

function cardinality(_: SetLogic, set: SetTerm, size: Term): Part[] {
  if (set instanceof IntSet)
    return set.size > Number.MAX_SAFE_INTEGER ? clause([]) : [["int_eq", set.size, size]];
  return [["bool_lin_eq", set.members.map(() => 1), set.members, size]];
}

function subset(logic: SetLogic, a: SetTerm, b: SetTerm): Part[] {
  return logic.elementsOf(a).flatMap((element) => clause([memberOf(b, element)], [memberOf(a, element)]));
}

function equal(logic: SetLogic, a: SetTerm, b: SetTerm): Part[] {
  return logic.elementsOf(a, b).map((element) => ["bool_eq", memberOf(a, element), memberOf(b, element)]);
}

function unequal(logic: SetLogic, a: SetTerm, b: SetTerm): Part[] {
  return clause(
    logic.elementsOf(a, b).map((element) => logic.differ(memberOf(a, element), memberOf(b, element))),
  );
}

/**
 * Sets compare as the sorted lists of their elements, so {} < {1} < {1, 2} < {2}. At the least element where they
 * differ, the set that has it is the lesser, unless the other set has ended.
 */
function precedes(logic: SetLogic, a: SetTerm, b: SetTerm, orEqual: boolean): Part[] {
  // Each of these speaks of the elements above the current one.
  let isLess: Term = orEqual ? 1 : 0;
  let aGoesOn: Term = 0;
  let bGoesOn: Term = 0;
  for (const element of logic.elementsOf(a, b).reverse()) {
    const inA = memberOf(a, element);
    const inB = memberOf(b, element);
    isLess = logic.and(
      logic.or(logic.differ(inA, inB), isLess),
      logic.or(logic.not(inA), inB, bGoesOn),
      logic.or(inA, logic.not(inB), logic.not(aGoesOn)),
    );
    aGoesOn = logic.or(inA, aGoesOn);
    bGoesOn = logic.or(inB, bGoesOn);
  }
  return clause([isLess]);
}

function element(logic: SetLogic, index: Term, sets: readonly SetTerm[], result: SetTerm): Part[] {
  const name = sets.every((set) => set instanceof IntSet) ? "array_bool_element" : "array_var_bool_element";
  const choices = logic
    .elementsOf(sets, result)
    .map((value): Part => [name, index, sets.map((set) => memberOf(set, value)), memberOf(result, value)]);
  return [["set_in", index, IntSet.range(1, sets.length)], ...choices];
}

function relation(parts: (logic: SetLogic, a: SetTerm, b: SetTerm) => Part[]): Lowering {
  return { signature: ["var set", "var set"], parts };
}

/** An operation that decides each element's membership of the result from its membership of the operands. */
function operation(part: (inA: Term, inB: Term, inResult: Term, logic: SetLogic) => Part): Lowering {
  return {
    signature: ["var set", "var set", "var set"],
    parts: (logic, a: SetTerm, b: SetTerm, result: SetTerm) =>
      logic
        .elementsOf(a, b, result)
        .map((e) => part(memberOf(a, e), memberOf(b, e), memberOf(result, e), logic)),
  };
}

const VARIABLE_ELEMENT: Lowering = { signature: ["var int", "var set[]", "var set"], parts: element };

const LOWERINGS = new Map<string, Lowering>([
  ["set_in", { signature: ["var int", "var set"], parts: contains }],
  ["set_card", { signature: ["var set", "var int"], parts: cardinality }],
  ["set_eq", relation(equal)],
  ["set_ne", relation(unequal)],
  ["set_subset", relation(subset)],
  ["set_superset", relation((logic, a, b) => subset(logic, b, a))],
  ["set_le", relation((logic, a, b) => precedes(logic, a, b, true))],
  ["set_lt", relation((logic, a, b) => precedes(logic, a, b, false))],
  ["set_union", operation((a, b, result) => ["array_bool_or", [a, b], result])],
  ["set_intersect", operation((a, b, result) => ["array_bool_and", [a, b], result])],
  ["set_diff", operation((a, b, result, logic) => ["array_bool_and", [a, logic.not(b)], result])],
  ["set_symdiff", operation((a, b, result) => ["bool_xor", a, b, result])],
  ["array_set_element", { signature: ["var int", "set[]", "var set"], parts: element }],
  ["array_var_set_element", VARIABLE_ELEMENT],
  ["array_var_set_element_nonshifted", VARIABLE_ELEMENT],
]);

export function findSetBuiltin(name: string): SetBuiltin | undefined {
  const [, plainName, suffix] = /^(.*?)(_reif|_imp)?$/s.exec(name)!;
  const lowering = LOWERINGS.get(plainName);
  if (lowering === undefined) return undefined;
  const arity = lowering.signature.length;
  return {
    signature: suffix ? [...lowering.signature, "var bool"] : lowering.signature,
    lower(logic, args, annotations) {
      const parts = lowering.parts(logic, ...(args.slice(0, arity) as never[]));
      const post = ([partName, ...operands]: Part, guard?: Term): void => {
        if (guard === undefined) logic.flat.post(partName, operands, undefined, annotations);
        else logic.flat.post(partName + suffix, [...operands, guard], undefined, annotations);
      };
      const guard = args[arity] as Term | undefined;
      if (suffix !== "_reif" || parts.length === 1) return parts.forEach((part) => post(part, guard));
      const truths = parts.map(() => logic.fresh());
      parts.forEach((part, i) => post(part, truths[i]));
      logic.flat.post("array_bool_and", [truths, guard!], undefined, annotations);
    },
  };
}
