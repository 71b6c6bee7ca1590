import type { IntSet } from "../../kernel/int-set.js";
import { describeChange, describeDomain, describeValue, indexNamesOf, indicesOf } from "../describe.js";
import type { Cell, Grid } from "../format.js";
import { element, section } from "./dom.js";
import type { History, View } from "./view.js";

/** Domains up to this size show each value in a place of its own. */
const MOST_VALUES = 25;
const MOST_CHANGES = 60;
/** In pixels: what a cell of a grid usually takes, and the room on the page that grids cannot use. */
const CELL_WIDTH = 60;
const MARGINS = 420;

/** What is left, with what the span removed struck out. A compact domain is a square, and large when fixed. */
export function drawDomain(history: History, isCompact = false): HTMLElement {
  const { isBoolean, valueNames, initial, before, after } = history;
  const lost = before.minus(after);
  const marks = lost.isEmpty ? "" : ".changed";
  const show = (set: IntSet): string => (isBoolean && set.size > 1 ? "?" : describeDomain(set, history));
  if (isBoolean || history.isTime || initial.size > MOST_VALUES) {
    const isFixed = after.size === 1 ? ".fixed" : "";
    return element(
      `div.domain.ranges${marks}${isFixed}`,
      show(after),
      !isBoolean && marks && element("del", show(lost)),
    );
  }
  if (isCompact && before.size === 1)
    return element(`div.domain.single.${valueNames ? "named" : ""}`, show(after));
  const values = initial.values().map((value) => {
    const tag = after.has(value) ? (after.size === 1 ? "b" : "span") : lost.has(value) ? "del" : "span.gone";
    return element(tag, describeValue(value, valueNames));
  });
  const node = element(`div.domain.values${marks}`, values);
  // Names are wider than they are tall, so they stand in longer columns.
  const side = valueNames ? Math.ceil(values.length / 5) : Math.ceil(Math.sqrt(values.length));
  node.style.setProperty("--columns", `${isCompact ? side : values.length}`);
  return node;
}

export function drawDomains(view: View): HTMLElement {
  const grids = view.trace.grids.filter(({ cells }) => cells.some((cell) => view.filter.admits(cell)));
  const scalars = grids
    .filter(({ dimensions }) => dimensions.length === 0)
    .map(({ name, cells }) => element("tr", element("th", name), drawCell(view, cells[0], false)));
  const legend = [element("del", "3"), " removed in this step · ", element("b", "3"), " the only value left"];
  return section(
    "domains",
    "Domains",
    element("p.hint", legend),
    scalars.length > 0 && element("table.scalars", scalars),
    grids.filter(({ dimensions }) => dimensions.length > 0).flatMap((grid) => drawGrid(view, grid)),
    grids.length === 0 && view.filter.isActive && element("p", "No variable here has that name."),
  );
}

export function drawChanges(view: View): HTMLElement {
  const { variables } = view.trace;
  const changed = [...view.changed].filter(
    (variable) => variables[variable].role === "model" && view.filter.admits(variable),
  );
  const lines = changed.slice(0, MOST_CHANGES).map((variable) => {
    const { before, after } = view.historyOf(variable);
    return element("li", describeChange(variables[variable], before, after));
  });
  if (changed.length > MOST_CHANGES) lines.push(element("li", `and ${changed.length - MOST_CHANGES} more`));
  const nothing = element("p.hint", "No variable of the model changes in this step.");
  return section("changes", "Changes", lines.length > 0 ? element("ul", lines) : nothing);
}

function drawCell(view: View, cell: Cell, isCompact: boolean): HTMLElement {
  const muted = view.filter.admits(cell) ? "" : "muted";
  if (typeof cell === "string")
    return element(
      `td.given.${muted}`,
      element(`div.domain.single.${/^-?\d/.test(cell) ? "" : "named"}`, cell),
    );
  const node = element(`td.${muted}`, drawDomain(view.historyOf(cell), isCompact));
  node.title = view.trace.variables[cell].name;
  node.addEventListener("click", () =>
    view.filter.follow(view.filter.input.value === node.title ? "" : node.title),
  );
  return node;
}

/** The last dimension runs across. If that is wider than the page, the grid is cut into tables of equal width. */
function drawGrid(view: View, grid: Grid): HTMLElement[] {
  const { name, dimensions, indexNames, cells } = grid;
  const columns = indexNamesOf(grid, dimensions.length - 1);
  const room = Math.max(4, Math.floor((window.innerWidth - MARGINS) / CELL_WIDTH));
  const count = Math.ceil(columns.length / room);
  const width = Math.ceil(columns.length / count);
  return Array.from({ length: count }, (_, table) => {
    const [from, to] = [table * width, Math.min((table + 1) * width, columns.length)];
    const header = element(
      "tr",
      element("th"),
      columns.slice(from, to).map((column) => element("th", column)),
    );
    const rows = Array.from({ length: cells.length / columns.length }, (_, row) => {
      const label = indicesOf({ dimensions: dimensions.slice(0, -1), indexNames }, row).join(",");
      const line = cells.slice(row * columns.length + from, row * columns.length + to);
      return element(
        "tr",
        element("th", label),
        line.map((cell) => drawCell(view, cell, true)),
      );
    });
    return element("table.grid", table === 0 && element("caption", name), header, rows);
  });
}
