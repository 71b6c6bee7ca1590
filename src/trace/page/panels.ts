import type { Explanation } from "../../solver/explain/index.js";
import { paragraphsOf } from "../../solver/explain/text.js";
import { describeNogood, describePath } from "../describe.js";
import type { Summary } from "../format.js";
import { button, element, section } from "./dom.js";
import { lineageOf, outcomeOf, type Span } from "./outline.js";
import type { View } from "./view.js";

/** A long list shows this many entries on either side of the current one. */
const NEIGHBOURS = 100;
/** A node is indented by this many pixels for each decision in force, up to a point. */
const INDENT = 7;
const DEEPEST_INDENT = 10;

export function drawFailure({ steps, trace }: View): HTMLElement | undefined {
  const step = steps.find(({ conflict }) => conflict);
  if (step?.conflict === undefined) return undefined;
  const { facts, parts, nogood } = step.conflict;
  const list = (items: readonly string[]): HTMLElement =>
    element(
      "ul",
      items.map((item) => element("li", element("code", item))),
    );
  return section(
    "failure",
    "Failure",
    step.level === 0 && element("p", "No decision is in force, so nothing is left to try."),
    facts.length > 0 && [element("h3", "These cannot all hold"), element("code", facts.join(", "))],
    parts.length > 0 && [
      element("h3", "The constraint that failed, then those that led to it"),
      list(parts.map((part) => describePath(trace.parts, part))),
    ],
    nogood && [
      element("h3", "Learnt, so that it never happens again"),
      element("code", describeNogood(nogood)),
    ],
  );
}

export function drawExplanation(explanation: Explanation): HTMLElement {
  const paragraphs = paragraphsOf(explanation).flatMap(({ heading, items }) => [
    element("h3", heading),
    element(
      "ul",
      items.map((item) => element("li", item)),
    ),
  ]);
  return section("clash", "Why", paragraphs);
}

export function drawProfile({ profile }: Summary): HTMLElement {
  const rows = profile.map(({ label, depth, runs, prunings, failures, milliseconds }) => {
    const name = element("th", label);
    name.style.paddingLeft = `${depth}em`;
    return element(
      "tr",
      name,
      [runs, prunings, failures, milliseconds.toFixed(2)].map((cell) => element("td", `${cell}`)),
    );
  });
  const titles = ["group", "runs", "prunings", "failures", "ms"].map((title) => element("th", title));
  return section("profile", "Profile of the whole run", element("table", element("tr", titles), rows));
}

/** The spans as a tree, opened along the way to the current one. */
export function drawOutline(
  { trace, filter }: View,
  nodes: readonly Span[],
  current: Span,
  select: (span: Span) => void,
): HTMLElement {
  const lineage = lineageOf(current);
  const drawList = (spans: readonly Span[]): HTMLElement => {
    const here = Math.max(0, spans.indexOf(lineage[spans[0].depth]));
    return element("ol", spans.slice(Math.max(0, here - NEIGHBOURS), here + NEIGHBOURS).map(drawEntry));
  };
  const drawEntry = (span: Span): HTMLElement => {
    const isOpen = lineage.includes(span) && span.children.length > 0;
    const marker = element("span.marker", isOpen ? "▾" : span.children.length > 0 ? "▸" : "");
    const entry = button([marker, span.label], () => select(span));
    entry.title = span.label;
    if (span === current) entry.setAttribute("aria-current", "step");
    entry.className = `${outcomeOf(span, trace.steps)} ${filter.concerns(span) ? "" : "muted"}`;
    const item = element("li", entry, isOpen && drawList(span.children));
    if (span.depth === 0) item.style.marginLeft = `${INDENT * Math.min(span.level, DEEPEST_INDENT)}px`;
    return item;
  };
  return element("nav", drawList(nodes));
}
