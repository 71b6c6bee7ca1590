import { IntSet } from "../../kernel/int-set.js";
import { SetVariable, type Term, type Variable } from "../../model/model.js";
import type { FlatModel } from "./flat-model.js";
import { MAX_SET_ELEMENTS } from "./limits.js";

export type SetTerm = IntSet | SetVariable;

/** The elements that `set` may have. */
export function universeOf(set: SetTerm): IntSet {
  return set instanceof IntSet ? set : IntSet.of(set.elements);
}

/** Whether `element` is in `set`. */
export function memberOf(set: SetTerm, element: number): Term {
  if (set instanceof IntSet) return set.has(element) ? 1 : 0;
  let low = 0;
  for (let high = set.elements.length; low < high;) {
    const middle = (low + high) >> 1;
    if (set.elements[middle] < element) low = middle + 1;
    else high = middle;
  }
  return set.elements[low] === element ? set.members[low] : 0;
}

/** Makes the Booleans that encode sets. All but the members themselves are functions of other variables. */
export class SetLogic {
  private readonly negations = new Map<Variable, Variable>();
  private readonly equalities = new Map<string, Variable>();

  constructor(readonly flat: FlatModel) {}

  newSet(name: string, universe: IntSet, isIntroduced: boolean): SetVariable {
    const elements = this.list(universe);
    this.flat.reserve(elements.length);
    const first = this.flat.variables.length;
    const names = { nameOf: (index: number): string => `${elements[index - first]} in ${name}` };
    return new SetVariable(
      elements,
      elements.map(() => this.flat.newVariable(names, true, IntSet.BOOLEAN, isIntroduced)),
    );
  }

  list(universe: IntSet): number[] {
    if (universe.size > MAX_SET_ELEMENTS) {
      this.flat.fail(
        `a set here has more than ${MAX_SET_ELEMENTS} possible elements; give it a smaller domain`,
      );
    }
    return universe.values();
  }

  /** The elements that any of `sets` may have. */
  elementsOf(...sets: readonly (SetTerm | readonly SetTerm[])[]): number[] {
    return this.list(IntSet.unionOf(sets.flat().map(universeOf)));
  }

  fresh(): Variable {
    return this.flat.newVariable("a condition on sets", true, IntSet.BOOLEAN, true);
  }

  not(a: Term): Term {
    if (typeof a === "number") return 1 - a;
    let negation = this.negations.get(a);
    if (negation === undefined) {
      negation = this.gate("bool_not", a);
      this.negations.set(a, negation).set(negation, a);
    }
    return negation;
  }

  and(...terms: Term[]): Term {
    return this.junction("array_bool_and", terms, 0);
  }

  or(...terms: Term[]): Term {
    return this.junction("array_bool_or", terms, 1);
  }

  differ(a: Term, b: Term): Term {
    if (typeof a === "number") return a === 1 ? this.not(b) : b;
    return typeof b === "number" ? this.differ(b, a) : this.gate("bool_xor", a, b);
  }

  equals(x: Variable, value: number): Variable {
    const key = `${x.index}=${value}`;
    if (!this.equalities.has(key)) this.equalities.set(key, this.gate("int_eq_reif", x, value));
    return this.equalities.get(key)!;
  }

  private junction(name: string, terms: readonly Term[], deciding: number): Term {
    if (terms.includes(deciding)) return deciding;
    const open = terms.filter((term) => typeof term !== "number");
    return open.length > 1 ? this.gate(name, open) : (open[0] ?? 1 - deciding);
  }

  private gate(name: string, ...inputs: (Term | Term[])[]): Variable {
    const result = this.fresh();
    this.flat.post(name, [...inputs, result], result);
    return result;
  }
}
