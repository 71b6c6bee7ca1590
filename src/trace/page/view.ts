import type { IntSet } from "../../kernel/int-set.js";
import { toSet, type ValueType } from "../describe.js";
import type { Cell, Chunk, Step } from "../format.js";
import type { Filter } from "./filter.js";
import type { Span } from "./outline.js";

/** A variable's domain at the start of the trace, and on either side of the span shown. */
export interface History extends ValueType {
  /** The start of a task. The schedule shows its values, so elsewhere ranges are enough. */
  readonly isTime?: boolean;
  readonly initial: IntSet;
  readonly before: IntSet;
  readonly after: IntSet;
}

/** The trace, seen from one span. */
export class View {
  readonly steps: readonly Step[];
  /** The variables that the span narrows. */
  readonly changed = new Set<number>();
  private readonly starts: ReadonlySet<Cell>;
  private readonly before: (readonly number[])[];
  private readonly after: (readonly number[])[];

  constructor(
    readonly trace: Chunk,
    { first, end }: Span,
    readonly filter: Filter,
  ) {
    this.starts = new Set(trace.resources.flatMap(({ tasks }) => tasks.map(({ start }) => start)));
    this.steps = trace.steps.slice(first, end);
    // Values that come back are not this span's doing.
    const start = this.steps[0]?.kind === "backtrack" ? first + 1 : first;
    this.before = trace.variables.map(({ domain }) => domain);
    for (const { changes } of trace.steps.slice(0, start)) {
      for (const [variable, domain] of changes) this.before[variable] = domain;
    }
    this.after = [...this.before];
    for (const { changes } of trace.steps.slice(start, end)) {
      for (const [variable, domain] of changes) {
        this.after[variable] = domain;
        this.changed.add(variable);
      }
    }
  }

  historyOf(variable: number): History {
    const { isBoolean, valueNames, domain } = this.trace.variables[variable];
    return {
      isBoolean,
      valueNames,
      isTime: this.starts.has(variable),
      initial: toSet(domain),
      before: toSet(this.before[variable]),
      after: toSet(this.after[variable]),
    };
  }
}
