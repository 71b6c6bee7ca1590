import type { IntSet } from "../../kernel/int-set.js";
import { describeChange, describeDomain, indicesOf } from "../describe.js";
import type { Grid } from "../format.js";
import { element, section } from "./dom.js";
import type { History, View } from "./view.js";

/** Domains up to this size show each value in a place of its own. */
const MOST_VALUES = 25;
const MOST_CHANGES = 60;
const CELLS_PER_ROW = 12;

/** What is left, with what the span removed struck out. A compact domain is a square, and large when fixed. */
export function drawDomain({ isBoolean, initial, before, after }: History, isCompact = false): HTMLElement {
  const lost = before.minus(after);
  const marks = lost.isEmpty ? "" : ".changed";
  const show = (set: IntSet): string => (isBoolean && set.size > 1 ? "?" : describeDomain(set, isBoolean));
  if (isBoolean || initial.size > MOST_VALUES) {
    const isFixed = after.size === 1 ? ".fixed" : "";
    return element(
      `div.domain.ranges${marks}${isFixed}`,
      show(after),
      !isBoolean && marks && element("del", show(lost)),
    );
  }
  if (isCompact && before.size === 1) return element("div.domain.single", show(after));
  const values = initial.values().map((value) => {
    const tag = after.has(value) ? (after.size === 1 ? "b" : "span") : lost.has(value) ? "del" : "span.gone";
    return element(tag, `${value}`);
  });
  const node = element(`div.domain.values${marks}`, values);
  node.style.setProperty("--columns", `${isCompact ? Math.ceil(Math.sqrt(values.length)) : values.length}`);
  return node;
}

export function drawDomains(view: View): HTMLElement {
  const { grids } = view.trace;
  const scalars = grids
    .filter(({ dimensions }) => dimensions.length === 0)
    .map(({ name, cells }) => element("tr", element("th", name), drawCell(view, cells[0], false)));
  const legend = [element("del", "3"), " removed in this step · ", element("b", "3"), " the only value left"];
  return section(
    "domains",
    "Domains",
    element("p.hint", legend),
    scalars.length > 0 && element("table.scalars", scalars),
    grids.filter(({ dimensions }) => dimensions.length > 0).map((grid) => drawGrid(view, grid)),
  );
}

export function drawChanges(view: View): HTMLElement {
  const { variables } = view.trace;
  const changed = [...view.changed].filter((variable) => variables[variable].role === "model");
  const lines = changed.slice(0, MOST_CHANGES).map((variable) => {
    const { before, after } = view.historyOf(variable);
    return element("li", describeChange(variables[variable], before, after));
  });
  if (changed.length > MOST_CHANGES) lines.push(element("li", `and ${changed.length - MOST_CHANGES} more`));
  const nothing = element("p.hint", "No variable of the model changes in this step.");
  return section("changes", "Changes", lines.length > 0 ? element("ul", lines) : nothing);
}

function drawCell(view: View, cell: number | string, isCompact: boolean): HTMLElement {
  if (typeof cell === "string") return element("td.given", element("div.domain.single", cell));
  const node = element("td", drawDomain(view.historyOf(cell), isCompact));
  node.title = view.trace.variables[cell].name;
  return node;
}

/** The last dimension runs across. A long array of one dimension wraps. */
function drawGrid(view: View, { name, dimensions, cells }: Grid): HTMLElement {
  const [first, last] = dimensions.at(-1)!;
  const isFlat = dimensions.length === 1;
  const width = isFlat ? Math.min(cells.length, CELLS_PER_ROW) : last - first + 1;
  const header = (start: number): HTMLElement => {
    const count = Math.min(width, cells.length - start);
    return element(
      "tr",
      element("th"),
      Array.from({ length: count }, (_, i) => element("th", `${first + start + i}`)),
    );
  };
  const rows = isFlat ? [] : [header(0)];
  for (let start = 0; start < cells.length; start += width) {
    if (isFlat) rows.push(header(start));
    const label = indicesOf(dimensions.slice(0, -1), start / width).join(",");
    const drawn = cells.slice(start, start + width).map((cell) => drawCell(view, cell, true));
    rows.push(element("tr", element("th", label), drawn));
  }
  return element("table.grid", element("caption", name), rows);
}
