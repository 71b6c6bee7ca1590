import type { Chunk, Summary } from "../format.js";
import { drawBranches } from "./branches.js";
import { button, element } from "./dom.js";
import { drawChanges, drawDomains } from "./domains.js";
import { Cursor, lineageOf, outlineOf, type Span } from "./outline.js";
import { drawFailure, drawOutline, drawProfile } from "./panels.js";
import { View } from "./view.js";

function readData<T>(kind: string): T[] {
  return Array.from(document.querySelectorAll(`script.${kind}`), (node) => JSON.parse(node.textContent) as T);
}

const chunks = readData<Chunk>("chunk");
const trace: Chunk = {
  variables: chunks.flatMap(({ variables }) => variables),
  grids: chunks.flatMap(({ grids }) => grids),
  parts: chunks.flatMap(({ parts }) => parts),
  steps: chunks.flatMap(({ steps }) => steps),
};
const [summary = { profile: [], notices: ["The run was stopped before search began."] }] =
  readData<Summary>("summary");
const cursor = new Cursor(outlineOf(trace.steps, trace.parts));
const { nodes } = cursor;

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
  const view = new View(trace, cursor.span);
  const lineage = lineageOf(cursor.span);
  const depth = view.steps[0]?.level ?? 0;
  const main = element(
    "main",
    element("p.hint.position", `Node ${nodes.indexOf(lineage[0]) + 1} of ${nodes.length}, depth ${depth}`),
    element("h1", lineage.map(({ label }) => label).join(" › ")),
    drawFailure(view),
    drawBranches(view),
    element("div.columns", drawDomains(view), element("div", drawProfile(summary), drawChanges(view))),
  );
  const outline = drawOutline(view, nodes, cursor.span, select);
  const scrolled = body.querySelector("nav")?.scrollTop ?? 0;
  body.replaceChildren(outline, main);
  outline.scrollTop = scrolled;
  outline.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" });
}

function perform(move: () => void): void {
  move();
  draw();
}

document.addEventListener("keydown", (event) => {
  const found = MOVES.find(({ key }) => key.toLowerCase() === event.key.toLowerCase());
  if (found === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  perform(found.move);
});

const controls = MOVES.map(({ label, keyName, move }) =>
  button([label, element("kbd", keyName)], () => perform(move)),
);
document.body.append(
  element("header", element("strong", "cpgroups trace"), controls),
  ...summary.notices.map((notice) => element("p.notice", notice)),
  body,
);
draw();
