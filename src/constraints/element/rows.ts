// What the element constraints add to the linear relaxation.
import type { Formulator } from "../../groups/row-writer.js";
import { appendTo } from "../../kernel/arrays.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, type Lit, minus, NONE } from "../../kernel/types.js";

/** With more items than this, only their bounds are used. */
const MOST_EQUATED_ITEMS = 16;

/** `y = image(x)` is a weighted sum of the literals of `x`. A value of `y` that other rows mention is a sum of them too. */
export function relaxMapping(
  rows: Formulator,
  store: Store,
  x: IntVar,
  y: IntVar,
  image: (value: number) => number,
): void {
  const values = store.domain(x).values();
  const targets = values.map(image);
  rows.markDefined(y);
  if (values.length === 2) {
    const [run, rise] = [values[1] - values[0], targets[1] - targets[0]];
    const [atX, atY] = [rise * values[0], run * targets[0]];
    if (Number.isSafeInteger(Math.abs(atX) + Math.abs(atY)))
      rows
        .add(run, y)
        .add(-rise, x)
        .equals(atY - atX);
    return;
  }
  const least = targets.reduce((a, b) => Math.min(a, b));
  const supports = new Map<number, Lit[]>();
  rows.add(1, y);
  values.forEach((value, i) => {
    const literal = store.eq(x, value);
    rows.addLiteral(least - targets[i], literal);
    appendTo(supports, targets[i], literal);
  });
  rows.equals(least);
  if (!store.isInteger(store.baseOf(y))) return;
  for (const [target, literals] of supports) {
    const isTarget = store.existingEq(store.baseOf(y), target - store.offsetOf(y)) as Lit;
    if (isTarget === NONE) continue;
    rows.ifMentioned(isTarget, () => {
      for (const literal of literals) rows.addLiteral(1, literal);
      rows.addLiteral(-1, isTarget).equals(0);
    });
  }
}

/** `result` equals the item whose selector is true, and exactly one is. */
export function relaxElement(
  rows: Formulator,
  selectors: readonly Lit[],
  items: readonly IntVar[],
  result: IntVar,
): void {
  for (const sign of [(x: IntVar): IntVar => x, minus]) {
    const greatest = rows.ub(sign(result));
    rows.add(1, sign(result));
    selectors.forEach((selector, k) =>
      rows.addLiteral(Math.max(0, greatest - rows.ub(sign(items[k]))), selector),
    );
    rows.atMost(greatest);
  }
  if (items.length > MOST_EQUATED_ITEMS) return;
  selectors.forEach((selector, k) => rows.add(1, result).add(-1, items[k]).onlyIf(selector).equals(0));
  rows.addDisjunction(selectors);
}
