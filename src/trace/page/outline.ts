import { describeStep, pathOf } from "../describe.js";
import type { Step, TracedPart } from "../format.js";

/** A stretch of steps: a node of the search, a turn of a group, or a single step. */
export interface Span {
  readonly label: string;
  readonly parent: Span | undefined;
  /** Nodes have depth 0. */
  readonly depth: number;
  /** The number of decisions in force. */
  readonly level: number;
  readonly part: number | undefined;
  readonly first: number;
  /** One past its last step. */
  end: number;
  readonly children: Span[];
}

/** The nodes of a trace. Runs in a row that lie in the same part make one span. */
export function outlineOf(steps: readonly Step[], parts: readonly TracedPart[]): Span[] {
  const nodes: Span[] = [];
  let level = 0;
  const open = (label: string, first: number, parent?: Span, part?: number): Span => {
    const span = {
      label,
      parent,
      depth: parent ? parent.depth + 1 : 0,
      level: parent?.level ?? level,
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
    level = step.level;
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

/** A last node, for what the search proved. It shows the last solution, or else the initial domains. */
export function verdictNode(label: string, steps: readonly Step[]): Span {
  const end = steps.findLastIndex(({ kind }) => kind === "solution") + 1;
  return { label, parent: undefined, depth: 0, level: 0, part: undefined, first: end, end, children: [] };
}

/** How a span ends, if that is news. */
export function outcomeOf({ first, end }: Span, steps: readonly Step[]): "fails" | "solves" | "" {
  const last = end > first ? steps[end - 1] : undefined;
  return last?.kind === "solution" ? "solves" : last?.kind === "failure" || last?.hasFailed ? "fails" : "";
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

  /** Stepping passes over the spans that are not `isWanted`. */
  constructor(
    readonly nodes: readonly Span[],
    private readonly isWanted: (span: Span) => boolean,
  ) {
    this.span = nodes[0].children[0];
  }

  select(span: Span | undefined): void {
    this.span = span ?? this.span;
    this.depth = this.span.depth;
  }

  step(direction: 1 | -1): void {
    this.span = this.nextIn(spansAt(this.nodes, this.depth), this.span, direction) ?? this.span;
  }

  stepNode(direction: 1 | -1): void {
    this.select(this.nextIn(this.nodes, lineageOf(this.span)[0], direction));
  }

  private nextIn(row: readonly Span[], from: Span, direction: 1 | -1): Span | undefined {
    const here = row.indexOf(from);
    return direction > 0
      ? row.slice(here + 1).find(this.isWanted)
      : row.slice(0, here).findLast(this.isWanted);
  }
}
