import { grown } from "../kernel/arrays.js";
import type { Constraint, Term } from "../model/model.js";

/** Lists of numbers, end to end: list `i` is `items[starts[i] .. starts[i + 1])`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** Calls `visit` for each mention of a variable in the first `arity` arguments. */
export function forEachVariable(
  { definition, args }: Constraint,
  arity: number,
  visit: (index: number) => void,
): void {
  for (let i = 0; i < arity; i++) {
    const type = definition.signature[i];
    if (type === "var int" || type === "var bool") {
      const term = args[i] as Term;
      if (typeof term !== "number") visit(term.index);
    } else if (type === "var int[]" || type === "var bool[]") {
      for (const term of args[i] as Term[]) if (typeof term !== "number") visit(term.index);
    }
  }
}

/** For each constraint, the variables that it mentions. */
export function variablesByConstraint(constraints: readonly (Constraint | undefined)[]): Lists {
  const starts = new Int32Array(constraints.length + 1);
  let items = new Int32Array(3 * constraints.length);
  let size = 0;
  const append = (index: number): void => {
    if (size === items.length) items = grown(items, size + 1);
    items[size++] = index;
  };
  for (let id = 0; id < constraints.length; id++) {
    const constraint = constraints[id];
    if (constraint !== undefined) forEachVariable(constraint, constraint.args.length, append);
    starts[id + 1] = size;
  }
  return { starts, items };
}

/** For each number below `count`, the lists that it is in. */
export function transposed(lists: Lists, count: number): Lists {
  const total = lists.starts[lists.starts.length - 1];
  const starts = new Int32Array(count + 2);
  for (let at = 0; at < total; at++) starts[lists.items[at] + 2]++;
  for (let i = 2; i < starts.length; i++) starts[i] += starts[i - 1];
  const items = new Int32Array(total);
  for (let list = 0, at = 0; at < total; at++) {
    while (at >= lists.starts[list + 1]) list++;
    items[starts[lists.items[at] + 1]++] = list;
  }
  return { starts: starts.subarray(0, count + 1), items };
}
