import type { DomainLog } from "./domain-log.js";
import { type Chunk, emptyChunk, type Step, type TracedVariable } from "./format.js";
import type { Part } from "./parts.js";

/** Steps that change many domains use up the cap sooner: it allows this many changes a step, on average. */
const CHANGES_PER_STEP = 50;

/** What has been recorded and not yet handed on. It numbers variables and parts as they come up. */
export class Journal {
  /** A step was dropped for want of room. */
  isCut = false;
  stepCount = 0;
  private chunk = emptyChunk();
  private changeCount = 0;
  private variableCount = 0;
  private partCount = 0;

  constructor(private readonly limit: number) {}

  add(step: Step): void {
    this.isCut ||= this.stepCount >= this.limit || this.changeCount >= CHANGES_PER_STEP * this.limit;
    if (this.isCut) return;
    this.stepCount++;
    this.changeCount += step.changes.length;
    this.chunk.steps.push(step);
  }

  addGrid(grid: Chunk["grids"][number]): void {
    this.chunk.grids.push(grid);
  }

  addResource(resource: Chunk["resources"][number]): void {
    this.chunk.resources.push(resource);
  }

  addVariable(variable: TracedVariable): number {
    this.chunk.variables.push(variable);
    return this.variableCount++;
  }

  positionOf(part: Part, log: DomainLog): number {
    if (part.position !== undefined) return part.position;
    // The root of all parts has no place in the trace.
    const parent = part.parent?.parent && this.positionOf(part.parent, log);
    const branches = part.branches.map(({ label, guard, copies }) => ({
      label: label(),
      guard: log.positionOf(guard),
      copies: copies.map(([outer, copy]) => [log.positionOf(outer), log.positionOf(copy)] as const),
    }));
    this.chunk.parts.push({ label: part.label(), parent, branches, isDisjunction: part.isDisjunction });
    return (part.position = this.partCount++);
  }

  take(): Chunk {
    const { chunk } = this;
    this.chunk = emptyChunk();
    return chunk;
  }
}
