import { IntSet } from "../../kernel/int-set.js";
import { pathOf } from "../describe.js";
import type { Branch, TracedPart } from "../format.js";
import { element, section } from "./dom.js";
import { drawDomain } from "./domains.js";
import type { View } from "./view.js";

const MOST_TABLES = 4;
const MOST_ROWS = 30;

const STATES = { open: "open", chosen: "holds", dead: "ruled out" } as const;

/** A table for each reification and disjunction at work in the span. */
export function drawBranches(view: View): HTMLElement[] {
  const { parts } = view.trace;
  const atWork = new Set(view.steps.flatMap(({ part }) => pathOf(parts, part)));
  const branching = [...atWork].map((part) => parts[part]).filter(({ branches }) => branches.length > 0);
  const tables = branching.slice(0, MOST_TABLES).map((part) => drawTable(view, part));
  const others = branching.length - tables.length;
  return others > 0 ? [...tables, element("p.hint", `Step in to see ${others} more like these.`)] : tables;
}

function stateOf(view: View, { guard }: Branch): keyof typeof STATES {
  const { after } = view.historyOf(guard);
  return after.size > 1 ? "open" : after.min === 1 ? "chosen" : "dead";
}

function drawTable(view: View, { label, branches, isDisjunction }: TracedPart): HTMLElement {
  const states = branches.map((branch) => stateOf(view, branch));
  const copies = branches.map((branch) => new Map(branch.copies));
  const outers = [...new Set(copies.flatMap((copy) => [...copy.keys()]))];
  const isNested = outers.some((outer) => view.trace.variables[outer].role === "copy");
  const head = element(
    "tr",
    element("th"),
    branches.map((branch, i) =>
      element(
        "th",
        element("code", `if ${branch.label}`),
        element(`span.state.${states[i]}`, `branch ${i + 1}: ${STATES[states[i]]}`),
      ),
    ),
    isDisjunction && element("th.outer", "union"),
    element("th.outer", isNested ? "one level out" : "in the model"),
  );
  const rows = outers.slice(0, MOST_ROWS).map((outer) => {
    const history = view.historyOf(outer);
    const locals = copies.map((copy) => (copy.has(outer) ? view.historyOf(copy.get(outer)!) : undefined));
    const union = locals
      .filter((_, i) => states[i] !== "dead")
      .reduce((all, local) => all.union((local ?? history).after), IntSet.EMPTY)
      .intersect(history.before);
    return element(
      "tr",
      element("th", view.trace.variables[outer].name),
      locals.map((local, i) =>
        element(`td.${states[i]}`, local ? drawDomain({ ...local, initial: history.initial }) : "any"),
      ),
      isDisjunction && element("td.outer", drawDomain({ ...history, before: union, after: union })),
      element("td.outer", drawDomain(history)),
    );
  });
  const rule = isDisjunction
    ? "Each branch prunes its own copy of the variables. A value that no live branch keeps leaves the model."
    : "The constraint prunes its own copy of the variables. That reaches the model once the constraint must hold.";
  return section(
    "branches",
    isDisjunction ? "Disjunction" : "Reification",
    element("p", element("code", label)),
    element("p.hint", rule),
    element("table", head, rows),
    outers.length > MOST_ROWS && element("p.hint", `and ${outers.length - MOST_ROWS} more variables`),
  );
}
