import { IntSet } from "../kernel/int-set.js";
import type { Variable } from "../model/model.js";
import { describeValue } from "./describe.js";
import type { Grid } from "./format.js";
import type { Item } from "./names.js";

/** The page redraws every cell on each step. */
const MOST_CELLS = 2500;

/** As many of the items as fit, except for set variables. */
export function gridsOf(
  items: readonly Item[],
  positionOf: (variable: Variable) => number,
): { grids: Grid[]; omitted: string[] } {
  const grids: Grid[] = [];
  const omitted: string[] = [];
  let room = MOST_CELLS;
  for (const { name, type, dimensions, indexNames, valueNames, elements } of items) {
    const terms = elements.flatMap((element) =>
      typeof element === "object" && "members" in element ? [] : [element],
    );
    if (terms.length < elements.length || terms.length > room) {
      omitted.push(name);
      continue;
    }
    room -= terms.length;
    const cells = terms.map((term) => {
      if (typeof term === "number")
        return type === "bool" ? `${term === 1}` : describeValue(term, valueNames);
      return term instanceof IntSet ? term.toString() : positionOf(term);
    });
    if (cells.length > 0) grids.push({ name, dimensions, indexNames, cells });
  }
  return { grids, omitted };
}
