import type { RunObserver } from "../kernel/engine.js";
import { Cause } from "../kernel/trail.js";
import { type IntVar, Status } from "../kernel/types.js";
import type { Nogood } from "../learning/nogoods.js";
import type { Constraint, Model, Variable } from "../model/model.js";
import type { Search, SearchObserver } from "../search/search.js";
import type { SolverObserver } from "../solver/observer.js";
import { blameConflict } from "./blame.js";
import { Conversions } from "./conversions.js";
import { DomainLog, type Watch } from "./domain-log.js";
import { FactTerms } from "./fact-terms.js";
import type { Change, Chunk, Conflict, Step, Summary, Verdict } from "./format.js";
import { gridsOf } from "./grids.js";
import { Journal } from "./journal.js";
import { Layout } from "./layout.js";
import { ModelTerms } from "./model-terms.js";
import type { Part } from "./parts.js";
import { resourcesOf } from "./resources.js";

/** A propagator that is running. Time and changes count for the innermost one only. */
interface Frame {
  readonly part: Part | undefined;
  hasPruned: boolean;
  /** A member has failed, and so speaks for its group. */
  hasFailedWithin: boolean;
}

/** Watches one search, from the first constraint posted, and writes down each step that changes something. */
export class Recorder implements RunObserver, SearchObserver, SolverObserver {
  private readonly journal: Journal;
  private readonly log: DomainLog;
  private readonly facts: FactTerms;
  private readonly layout: Layout;
  private readonly conversions: Conversions;
  private readonly notices: string[] = [];
  private readonly frames: Frame[] = [];
  private readonly posted: [Part, Change[]][] = [];
  /** To which changes between runs are put down. */
  private clauses: Part;
  private decision: { readonly x: IntVar; readonly text: string } | undefined;
  private conflict: Conflict | undefined;
  private posting: Constraint | undefined;
  /** The constraint whose posting failed. */
  private failedPart: Part | undefined;
  private hasRootFailed = false;
  private solutionCount = 0;
  private objective: number | undefined;
  private verdict: Verdict | undefined;
  private seenChanges = 0;
  private resumedAt = 0;

  /** The model's variables are bound, with no presolve, and nothing is posted yet. */
  constructor(
    private readonly search: Search,
    model: Model,
    handleOf: (variable: Variable) => IntVar,
    limit: number,
  ) {
    const { engine } = search;
    const terms = new ModelTerms(model);
    this.journal = new Journal(limit);
    this.log = new DomainLog(engine.store, (variable) => this.journal.addVariable(variable));
    this.facts = new FactTerms(engine.store, terms);
    this.layout = new Layout(engine, this.log, terms, this.facts);
    this.conversions = new Conversions(terms);
    this.clauses = this.layout.root.subgroup("learnt nogoods");
    const watches = model.variables.map((variable): Watch => {
      const x = handleOf(variable);
      const name = (): string => terms.variable(variable);
      const role =
        variable.isIntroduced && this.facts.isAboutInteger(engine.store.baseOf(x)) ? "helper" : "model";
      const watch = this.log.watch({
        x,
        role,
        isBoolean: variable.isBoolean,
        valueNames: terms.names.valueNamesOf(variable),
        name,
        onNarrowed: this.conversions.hides(variable)
          ? () => this.conversions.noteFixed(variable, this.activePart())
          : undefined,
        domain: engine.store.domain(x),
      });
      this.facts.bind(x, variable);
      this.layout.watches.set(x, watch);
      return watch;
    });
    const positionOf = ({ index }: Variable): number => this.log.positionOf(watches[index]);
    for (const resource of resourcesOf(model.constraints, terms, positionOf))
      this.journal.addResource(resource);
    const { grids, omitted } = gridsOf(terms.names.items, positionOf);
    for (const grid of grids) this.journal.addGrid(grid);
    if (omitted.length > 0) {
      this.notices.push(
        `Sets and large arrays have no grid, and show only as changes: ${omitted.slice(0, 20).join(", ")}.`,
      );
    }
    engine.observer = this;
    search.observers.push(this);
  }

  onPosted(constraint: Constraint, first: number, end: number): void {
    this.layout.claim(constraint, first, end);
    this.conversions.notePosted(constraint, () => this.layout.partOf(constraint));
    this.posting = constraint;
    const changes = this.log.takeChanges(true);
    this.posting = undefined;
    if (changes.length > 0) this.posted.push([this.layout.partOf(constraint), changes]);
    if (this.search.engine.isInfeasible) this.failedPart ??= this.layout.partOf(constraint);
  }

  /** A part is written down with its branches, so nothing is written until all are known. */
  onLoaded(): void {
    const { engine } = this.search;
    for (let id = 0; id < engine.propagators.length; id++) {
      const part = this.layout.place(id);
      const changes = part === undefined ? [] : this.log.takeChanges(true);
      // The last thing placed was a scope or a union, and the changes are those of the constraint that has it.
      if (changes.length > 0) this.posted.push([part!.parent!, changes]);
    }
    for (const [part, changes] of this.posted.splice(0)) this.addRun(part, changes);
    if (engine.isInfeasible) this.failAtRoot(this.failedPart);
  }

  beforeRun(propagator: number): void {
    this.pause();
    this.catchUp();
    this.frames.push({ part: this.layout.parts[propagator], hasPruned: false, hasFailedWithin: false });
    this.resume();
  }

  afterRun(_: number, status: Status): void {
    this.pause();
    const { part, hasPruned, hasFailedWithin } = this.frames.at(-1)!;
    const hasFailed = status === Status.Failed && !hasFailedWithin;
    this.catchUp(hasFailed);
    this.frames.pop();
    if (part !== undefined && !this.conversions.isConversion(part)) {
      part.tally.runs++;
      part.tally.prunings += Number(hasPruned);
      part.tally.failures += Number(hasFailed);
    }
    const outer = this.frames.at(-1);
    if (outer !== undefined) outer.hasFailedWithin = status === Status.Failed;
    else if (status === Status.Failed && this.search.engine.level === 0) {
      this.failAtRoot(this.layout.parts[this.search.engine.store.refusedCause]);
    }
    this.resume();
  }

  onDecision(x: IntVar, bound: number): void {
    this.catchUp();
    if (!this.journal.isCut) this.decision = { x, text: this.facts.decision(x, bound) };
  }

  onConflict(): void {
    this.catchUp();
    if (this.journal.isCut || this.hasRootFailed) return;
    if (this.search.engine.level === 0) return this.failAtRoot(this.clauses);
    const { facts, causes } = blameConflict(this.search.engine);
    const parts = causes.flatMap((cause) =>
      cause === Cause.Clause ? this.clauses : (this.layout.parts[cause] ?? []),
    );
    this.fail([...new Set(parts)], this.facts.conjunction(facts));
  }

  onNogood({ literals, size }: Nogood): void {
    if (this.journal.isCut) return;
    this.conflict!.nogood = this.facts.conjunction(
      Array.from(literals.subarray(0, size), (literal) => [literal as IntVar, 0]),
    );
  }

  onBacktrack(): void {
    if (!this.journal.isCut) this.add({ kind: "backtrack", changes: this.log.takeRestored() });
  }

  onSolution(objective: number | undefined): void {
    this.catchUp();
    this.solutionCount++;
    this.objective = objective;
    this.add({ kind: "solution", text: objective?.toString(), changes: [] });
    if (objective !== undefined) this.clauses = this.layout.root.subgroup("objective bound and nogoods");
  }

  /** A conflict at the root ends search without a word to its observers. */
  onExhausted(hasAssumedRanges: boolean): void {
    const scope = hasAssumedRanges ? " within the ranges assumed for unbounded variables" : "";
    this.verdict = {
      text: describeOutcome(this.solutionCount, this.objective) + scope,
      hasSolution: this.solutionCount > 0,
    };
    if (!this.search.engine.isInfeasible || this.search.engine.level > 0) return;
    this.catchUp();
    this.failAtRoot(this.clauses);
  }

  takeChunk(): Chunk {
    return this.journal.take();
  }

  get cutNotice(): string | undefined {
    const { isCut, stepCount } = this.journal;
    return isCut ? `The trace was cut after ${stepCount} steps; --trace-limit raises the cap.` : undefined;
  }

  summary(): Summary {
    const { cutNotice, notices, verdict } = this;
    const profile = this.layout.root.profile();
    return {
      profile,
      notices: cutNotice ? [cutNotice, ...notices] : notices,
      isCut: this.journal.isCut,
      verdict,
    };
  }

  /** What is being posted or run, if anything. */
  private activePart(): Part | undefined {
    return this.posting ? this.layout.partOf(this.posting) : this.frames.at(-1)?.part;
  }

  private pause(): void {
    const frame = this.frames.at(-1);
    if (frame?.part === undefined) return;
    frame.part.tally.milliseconds += performance.now() - this.resumedAt;
    frame.hasPruned ||= this.search.engine.store.changedCount > this.seenChanges;
  }

  private resume(): void {
    this.seenChanges = this.search.engine.store.changedCount;
    this.resumedAt = performance.now();
  }

  /** Writes down what has changed, as the work of the running propagator or else of the clauses. */
  private catchUp(hasFailed = false): void {
    if (this.journal.isCut) return;
    if (this.decision !== undefined) {
      this.add({
        kind: "decision",
        text: this.decision.text,
        changes: this.log.takeDecision(this.decision.x),
      });
      this.decision = undefined;
    }
    const frame = this.frames.at(-1);
    const changes = this.log.takeChanges(frame !== undefined);
    if (changes.length === 0 && !hasFailed) return;
    const part = frame === undefined ? this.clauses : (frame.part ?? this.layout.root.subgroup("search"));
    this.addRun(part, changes, hasFailed);
  }

  private addRun(part: Part, changes: Change[], hasFailed = false): void {
    if (this.journal.isCut) return;
    this.add({
      kind: "run",
      part: this.journal.positionOf(this.conversions.authorOf(part) ?? this.clauses, this.log),
      changes,
      ...(hasFailed && { hasFailed }),
    });
  }

  /** After a solution this is the proof that there is no other, which the verdict tells. */
  private failAtRoot(part: Part | undefined): void {
    if (!this.hasRootFailed && !this.journal.isCut && this.solutionCount === 0)
      this.fail(part ? [part] : [], []);
    this.hasRootFailed = true;
  }

  private fail(parts: readonly Part[], facts: string[]): void {
    const shown = parts.filter((part) => !this.conversions.isConversion(part));
    this.conflict = { facts, parts: shown.map((part) => this.journal.positionOf(part, this.log)) };
    this.add({ kind: "failure", changes: [], conflict: this.conflict });
  }

  private add(step: Omit<Step, "level">): void {
    this.journal.add({ ...step, level: this.search.engine.level });
  }
}

function describeOutcome(solutionCount: number, objective: number | undefined): string {
  if (solutionCount === 0) return "There is no solution";
  if (objective !== undefined) return `The objective ${objective} is optimal`;
  return solutionCount === 1 ? "That is the only solution" : `Those are all ${solutionCount} solutions`;
}
