import { type IntVar, NONE } from "../../kernel/types.js";
import { isFractional } from "../../relaxation/columns.js";
import type { Relaxation } from "../../relaxation/relaxation.js";
import type { Decision } from "../brancher.js";
import { PARAMETERS } from "../parameters.js";

/** By how much the objective has risen for each unit that a variable was moved down (side 0) or up (side 1). */
class History {
  readonly total = [0, 0];
  readonly count = [0, 0];

  add(side: number, rate: number): void {
    this.total[side] += rate;
    this.count[side]++;
  }

  mean(side: number, otherwise: number): number {
    return this.count[side] > 0 ? this.total[side] / this.count[side] : otherwise;
  }
}

interface Candidate {
  readonly column: number;
  readonly x: IntVar;
  readonly value: number;
  /** The expected rise in the objective, down and up. */
  readonly rises: number[];
  score: number;
}

/**
 * Reliability branching: picks the fractional variable that raises the bound most on both sides, as predicted by its
 * pseudo-costs. While a variable has too little history, a few pivots on each side measure it instead.
 */
export class PseudoCosts {
  private readonly histories = new Map<IntVar, History>();
  private readonly overall = new History();
  private probeWork = 0;
  /** The last branch, so that the next solve can tell what it cost. */
  private last: { x: IntVar; side: number; distance: number; objective: number; epoch: number } | undefined;

  constructor(private readonly relaxation: Relaxation) {}

  /** False if no variable is fractional. The relaxation must be optimal. */
  choose(decision: Decision, epoch: number): boolean {
    const { program } = this.relaxation;
    const { last } = this;
    if (last?.epoch === epoch)
      this.record(last.x, last.side, (program.objective - last.objective) / last.distance);
    this.last = undefined;
    const candidates = this.candidates();
    if (candidates.length === 0) return false;
    const { x, value, rises } = this.best(candidates);
    // A side that is cut off goes first: its conflict proves the other side.
    const side = rises.includes(Infinity) ? rises.indexOf(Infinity) : Number(rises[1] <= rises[0]);
    this.last = { x, side, distance: distanceOf(value, side), objective: program.objective, epoch };
    return side === 0 ? decision.atMost(x, Math.floor(value)) : decision.atLeast(x, Math.ceil(value));
  }

  private candidates(): Candidate[] {
    const { program } = this.relaxation;
    const { variable, lower, upper } = program.columns;
    const candidates: Candidate[] = [];
    for (let column = 0; column < variable.length; column++) {
      const value = program.values[column];
      const x = variable[column] as IntVar;
      if (!isFractional(value) || x === NONE || column === program.objectiveColumn) continue;
      if (value < lower[column] || value > upper[column]) continue;
      const history = this.histories.get(x) ?? this.overall;
      const rises = [0, 1].map(
        (side) => distanceOf(value, side) * history.mean(side, this.overall.mean(side, 1)),
      );
      candidates.push({ column, x, value, rises, score: scoreOf(rises) });
    }
    program.addWork(variable.length + 50 * candidates.length);
    return candidates;
  }

  private best(candidates: Candidate[]): Candidate {
    const { reliability, lookAhead, probeShare } = PARAMETERS.relaxation;
    const { program } = this.relaxation;
    candidates.sort((a, b) => b.score - a.score);
    let best: Candidate | undefined;
    let misses = 0;
    for (const candidate of candidates) {
      const counts = this.histories.get(candidate.x)?.count ?? [0];
      if (Math.min(...counts) < reliability && this.probeWork < probeShare * program.work)
        this.probe(candidate);
      if (best === undefined || candidate.score > best.score) [best, misses] = [candidate, 0];
      if (best.score === Infinity || ++misses > lookAhead) break;
    }
    return best!;
  }

  private probe(candidate: Candidate): void {
    const { program, ceiling } = this.relaxation;
    const { column, x, value, rises } = candidate;
    const { objective, work, columns } = program;
    for (let side = 0; side < 2 && rises[0] < Infinity; side++) {
      const low = side === 0 ? columns.lower[column] : Math.ceil(value);
      const high = side === 0 ? Math.floor(value) : columns.upper[column];
      const reached = program.probe(column, low, high, ceiling, PARAMETERS.relaxation.probePivots);
      if (reached < Infinity) this.record(x, side, (reached - objective) / distanceOf(value, side));
      rises[side] = reached > ceiling + 0.1 ? Infinity : Math.max(0, reached - objective);
    }
    candidate.score = scoreOf(rises);
    this.probeWork += program.work - work;
  }

  private record(x: IntVar, side: number, rate: number): void {
    let history = this.histories.get(x);
    if (history === undefined) this.histories.set(x, (history = new History()));
    history.add(side, Math.max(0, rate));
    this.overall.add(side, Math.max(0, rate));
  }
}

function distanceOf(value: number, side: number): number {
  return side === 0 ? value - Math.floor(value) : Math.ceil(value) - value;
}

/** The product rule. A side that gains nothing must not hide what the other gains. */
function scoreOf([down, up]: readonly number[]): number {
  return Math.max(down, 1e-3) * Math.max(up, 1e-3);
}
