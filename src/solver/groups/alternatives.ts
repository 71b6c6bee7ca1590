import type { Scope } from "../../groups/scope.js";
import { appendTo } from "../../kernel/arrays.js";
import { type IntVar, isNegated, type Lit, not } from "../../kernel/types.js";
import type { Implications } from "./implications.js";

/**
 * Sets of literals of which one must hold, though the model has no clause that says so: Booleans that add up to one,
 * the values of a small integer, and a condition with its negation. Only those of which something follows are listed.
 */
export function* unwrittenDisjunctions(
  { store, structure }: Scope,
  implications: Implications,
  mostBranches: number,
): Generator<readonly Lit[]> {
  yield* structure.choices;
  const premises: Lit[] = [];
  const valuesOf = new Map<IntVar, Lit[]>();
  for (let handle = 0; handle < store.handleCount; handle++) {
    const literal = handle as Lit;
    if (isNegated(literal) || !store.isBoolean(literal) || !store.isOpen(literal)) continue;
    if (store.isLocal(literal) || !implications.isPremise(literal)) continue;
    premises.push(literal);
    if (store.isEquality(literal)) appendTo(valuesOf, store.subjectOf(literal), literal);
  }
  for (const [x, { length }] of valuesOf) {
    // One value may go without consequences of its own, as the `else` of a chain of conditions does.
    if (length < 2 || store.size(x) > Math.min(mostBranches, length + 1)) continue;
    yield store
      .domain(x)
      .values()
      .map((value) => store.eq(x, value));
  }
  // A Boolean is more likely to be the modeller's condition than a literal of an integer is.
  for (const isUnary of [false, true]) {
    for (const literal of premises) {
      if (store.isUnaryLiteral(literal) === isUnary && implications.hasTwoSides(literal))
        yield [literal, not(literal)];
    }
  }
}
