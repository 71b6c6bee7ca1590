import { describeStep, pathOf } from "../describe.js";
import type { Step, TracedPart } from "../format.js";

/** A stretch of steps: a node of the search, a turn of a group, or a single step. */
export interface Span {
  readonly label: string;
  readonly parent: Span | undefined;
  /** Nodes have depth 0. */
  readonly depth: number;
  readonly part: number | undefined;
  readonly first: number;
  /** One past its last step. */
  end: number;
  readonly children: Span[];
}

/** The nodes of a trace. Runs in a row that lie in the same part make one span. */
export function outlineOf(steps: readonly Step[], parts: readonly TracedPart[]): Span[] {
  const nodes: Span[] = [];
  const open = (label: string, first: number, parent?: Span, part?: number): Span => {
    const span = {
      label,
      parent,
      depth: parent ? parent.depth + 1 : 0,
      part,
      first,
      end: first,
      children: [],
    };
    (parent?.children ?? nodes).push(span);
    return span;
  };
  let node = open("Before search", 0);
  open("Initial domains", 0, node);
  steps.forEach((step, i) => {
    const label = describeStep(step, parts);
    if (step.kind === "decision" || step.kind === "backtrack") node = open(label, i);
    node.end = i + 1;
    if (step.kind !== "run") open(label, i, node).end++;
    let span = node;
    for (const part of pathOf(parts, step.part)) {
      const last = span.children.at(-1);
      span = last?.part === part && last.end === i ? last : open(parts[part].label, i, span, part);
      span.end = i + 1;
    }
  });
  return nodes;
}

/** All spans at `depth` in order, and the shallower ones that have nothing inside. */
function spansAt(spans: readonly Span[], depth: number): Span[] {
  return spans.flatMap((span) =>
    span.depth === depth || span.children.length === 0 ? [span] : spansAt(span.children, depth),
  );
}

export function lineageOf(span: Span): Span[] {
  return span.parent ? [...lineageOf(span.parent), span] : [span];
}

/** Where the reader is. Stepping keeps to one depth, also across spans that do not go as deep. */
export class Cursor {
  span: Span;
  private depth = 1;

  constructor(readonly nodes: readonly Span[]) {
    this.span = nodes[0].children[0];
  }

  select(span: Span | undefined): void {
    this.span = span ?? this.span;
    this.depth = this.span.depth;
  }

  step(direction: 1 | -1): void {
    const row = spansAt(this.nodes, this.depth);
    this.span = row[row.indexOf(this.span) + direction] ?? this.span;
  }

  stepNode(direction: 1 | -1): void {
    this.select(this.nodes[this.nodes.indexOf(lineageOf(this.span)[0]) + direction]);
  }
}
