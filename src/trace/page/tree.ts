import { element, section, shape } from "./dom.js";
import { outcomeOf, type Span } from "./outline.js";
import type { View } from "./view.js";

const PITCH = 15;
/** The tree shows this many nodes on either side of the current one. */
const NEIGHBOURS = 250;

interface Point {
  readonly node: Span;
  readonly x: number;
  readonly y: number;
  /** The node that search came from, or went back to. */
  readonly from: Point | undefined;
}

/** A decision goes one row down. Going back starts a new column, in the row of the decisions that are kept. */
function layOut(nodes: readonly Span[]): Point[] {
  const path: Point[] = [];
  let column = 0;
  return nodes.map((node, i) => {
    if (i > 0 && node.level <= nodes[i - 1].level) column++;
    const from = path.findLast((point) => point.node.level <= node.level);
    const point = { node, x: PITCH * column, y: PITCH * node.level, from };
    while (path.length > 0 && path.at(-1)!.node.level >= node.level) path.pop();
    path.push(point);
    return point;
  });
}

export function drawTree(
  { trace }: View,
  nodes: readonly Span[],
  current: Span,
  select: (span: Span) => void,
): HTMLElement {
  const here = nodes.includes(current) ? nodes.indexOf(current) : nodes.length - 1;
  const points = layOut(nodes).slice(Math.max(0, here - NEIGHBOURS), here + NEIGHBOURS);
  const edges = points.flatMap(({ x, y, from }) =>
    from ? shape(from.x === x ? "path" : "path.back", { d: `M${from.x} ${from.y}H${x}V${y}` }) : [],
  );
  const dots = points.map(({ node, x, y }) => {
    const classes = `.${outcomeOf(node, trace.steps)}.${node === current ? "current" : ""}`;
    const dot = shape(`circle${classes}`, { cx: x, cy: y, r: 4.5 }, shape("title", {}, node.label));
    dot.addEventListener("click", () => select(node));
    return dot;
  });
  const left = points[0].x - PITCH / 2;
  const width = points.at(-1)!.x + PITCH / 2 - left;
  const height = Math.max(...points.map(({ y }) => y)) + PITCH;
  const drawing = shape(
    "svg",
    { width, height, viewBox: `${left} ${-PITCH / 2} ${width} ${height}` },
    ...edges,
    ...dots,
  );
  return section(
    "tree",
    "Search tree",
    element(
      "p.hint",
      "Down: a decision. Right: going back. ",
      element("span.fails", "● failure "),
      element("span.solves", "● solution"),
    ),
    element("div.scroller", drawing),
  );
}

/** Call once the tree is on the page. */
export function scrollToCurrentNode(): void {
  const dot = document.querySelector(".tree .current");
  const scroller = dot?.closest(".scroller");
  if (!dot || !scroller) return;
  const [inner, outer] = [dot.getBoundingClientRect(), scroller.getBoundingClientRect()];
  scroller.scrollBy(inner.x - outer.x - outer.width / 2, inner.y - outer.y - outer.height / 2);
}
