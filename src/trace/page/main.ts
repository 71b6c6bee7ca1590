import type { Explanation } from "../../solver/explain/index.js";
import type { Chunk, Summary } from "../format.js";
import { drawBranches } from "./branches.js";
import { button, element } from "./dom.js";
import { drawChanges, drawDomains } from "./domains.js";
import { Filter } from "./filter.js";
import { Cursor, lineageOf, outlineOf, type Span, verdictNode } from "./outline.js";
import { drawExplanation, drawFailure, drawOutline, drawProfile } from "./panels.js";
import { drawSchedule } from "./schedule.js";
import { drawTree, scrollToCurrentNode } from "./tree.js";
import { View } from "./view.js";

function readData<T>(kind: string): T[] {
  return Array.from(document.querySelectorAll(`script.${kind}`), (node) => JSON.parse(node.textContent) as T);
}

const chunks = readData<Chunk>("chunk");
const trace: Chunk = {
  variables: chunks.flatMap(({ variables }) => variables),
  grids: chunks.flatMap(({ grids }) => grids),
  resources: chunks.flatMap(({ resources }) => resources),
  parts: chunks.flatMap(({ parts }) => parts),
  steps: chunks.flatMap(({ steps }) => steps),
};
const [explanation] = readData<Explanation>("explanation");
const [summary = summaryWithoutSearch()] = readData<Summary>("summary");
const searched = outlineOf(trace.steps, trace.parts);
const ending = summary.verdict && verdictNode(summary.verdict.text, trace.steps);
const nodes = ending ? [...searched, ending] : searched;
const filter = new Filter(trace, draw);
const cursor = new Cursor(nodes, (span) => filter.concerns(span));
if (explanation) cursor.select(ending);

function summaryWithoutSearch(): Summary {
  if (explanation === undefined)
    return { profile: [], notices: ["The run was stopped before search began."], isCut: true };
  const verdict = { text: "There is no solution", hasSolution: false };
  return {
    profile: [],
    notices: ["MiniZinc found this while compiling, so there was no search."],
    isCut: true,
    verdict,
  };
}

const MOVES: readonly { label: string; key: string; keyName: string; move: () => void }[] = [
  { label: "Back", key: "ArrowLeft", keyName: "←", move: () => cursor.step(-1) },
  { label: "Next", key: "ArrowRight", keyName: "→", move: () => cursor.step(1) },
  { label: "Step in", key: "ArrowDown", keyName: "↓", move: () => cursor.select(cursor.span.children[0]) },
  { label: "Step out", key: "ArrowUp", keyName: "↑", move: () => cursor.select(cursor.span.parent) },
  { label: "Previous node", key: "p", keyName: "P", move: () => cursor.stepNode(-1) },
  { label: "Next node", key: "n", keyName: "N", move: () => cursor.stepNode(1) },
  { label: "First", key: "Home", keyName: "Home", move: () => cursor.select(nodes[0].children[0]) },
  { label: "Last", key: "End", keyName: "End", move: () => cursor.select(nodes.at(-1)) },
];

const body = element("div.body");

function select(span: Span): void {
  cursor.select(span);
  draw();
}

function draw(): void {
  const view = new View(trace, cursor.span, filter);
  const lineage = lineageOf(cursor.span);
  const isEnding = cursor.span === ending;
  const position = `Node ${nodes.indexOf(lineage[0]) + 1} of ${searched.length}, depth ${cursor.span.level}`;
  // The steps of a trace that was cut do not lead to the end of search.
  const hasState = !(isEnding && summary.isCut);
  const main = element(
    "main",
    element("p.hint.position", isEnding ? "The end of search" : position),
    element(
      isEnding && summary.verdict?.hasSolution ? "h1.solves" : "h1",
      [...new Set(lineage.map(({ label }) => label))].join(" › "),
    ),
    isEnding && explanation && drawExplanation(explanation),
    drawFailure(view),
    drawBranches(view),
    element(
      "div.columns",
      hasState && element("div", drawSchedule(view), drawDomains(view)),
      element(
        "aside",
        drawTree(view, searched, lineage[0], select),
        !isEnding && drawChanges(view),
        drawProfile(summary),
      ),
    ),
  );
  const outline = drawOutline(view, nodes, cursor.span, select);
  const scrolled = body.querySelector("nav")?.scrollTop ?? 0;
  body.replaceChildren(outline, main);
  outline.scrollTop = scrolled;
  outline.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
  scrollToCurrentNode();
}

function perform(move: () => void): void {
  move();
  draw();
}

document.addEventListener("keydown", (event) => {
  if (event.target === filter.input) return event.key === "Enter" ? filter.input.blur() : undefined;
  const found = MOVES.find(({ key }) => key.toLowerCase() === event.key.toLowerCase());
  if (found === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  perform(found.move);
});

window.addEventListener("resize", draw);

const controls = MOVES.map(({ label, keyName, move }) =>
  button([label, element("kbd", keyName)], () => perform(move)),
);
document.body.append(
  element("header", element("strong", "cpgroups trace"), controls, filter.input),
  ...summary.notices.map((notice) => element("p.notice", notice)),
  body,
);
draw();
