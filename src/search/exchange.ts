import { InternalError } from "../kernel/errors.js";
import { NO_FACTS } from "../kernel/explanation.js";
import { type IntVar, type Lit, minus, not, trueValueOf } from "../kernel/types.js";
import type { Nogood } from "../learning/nogoods.js";
import type { Search, SearchObserver } from "./search.js";

/** Each thread writes to its own region only, so there are no locks, and a thread that dies holds no one up. */
const enum Counter {
  /** Odd while the solution is being written. */
  SolutionVersion,
  /** Nogoods written so far, modulo 2^32. */
  NogoodCount,
  /** How many handles the thread had after loading; 0 before that. */
  HandleCount,
  Count = 16,
}

/** Nogoods this short, or with this little glue and short enough to fit a slot, are shared. */
const ALWAYS_SHARED_SIZE = 3;
const SHARED_GLUE = 3;
const LONGEST_SHARED = 15;
/** A slot is the size, the glue, then a pair of numbers for each literal. */
const SLOT_WORDS = 2 + 2 * LONGEST_SHARED;
const SLOTS = 1 << 13;
/** A model with more handles than this shares its objective bound but not its solutions. */
const SOLUTION_WORDS = 1 << 23;

const enum Word {
  Cost = Counter.Count / 2,
  Ring,
}
const SOLUTION_START = Word.Ring + SLOTS * SLOT_WORDS;
const REGION_BYTES = 8 * (SOLUTION_START + SOLUTION_WORDS);

/** Pages that are never written cost nothing. */
export function createExchangeMemory(threads: number): SharedArrayBuffer {
  return new SharedArrayBuffer(threads * REGION_BYTES);
}

class Region {
  readonly counters: Int32Array;
  readonly words: Float64Array;
  /** How many of its nogoods this thread has read. */
  read = 0;

  constructor(memory: SharedArrayBuffer, index: number) {
    this.counters = new Int32Array(memory, index * REGION_BYTES, Counter.Count);
    this.words = new Float64Array(memory, index * REGION_BYTES, REGION_BYTES / 8);
  }

  /** Infinity if there is no solution, or it is being written. */
  get cost(): number {
    const version = Atomics.load(this.counters, Counter.SolutionVersion);
    const cost = this.words[Word.Cost];
    return version > 0 && this.isStill(version) ? cost : Infinity;
  }

  isStill(version: number): boolean {
    return version % 2 === 0 && Atomics.load(this.counters, Counter.SolutionVersion) === version;
  }
}

/**
 * One thread's end of a portfolio's shared memory: solutions, the objective's lower bound, and short nogoods.
 * Every thread loads the model alike, so handles made before search mean the same to all.
 */
export class Exchange implements SearchObserver {
  private readonly own: Region;
  private readonly others: Region[] = [];
  private readonly sharedHandles: number;
  private readonly slot = new Float64Array(SLOT_WORDS);
  private sharedCostBound = -Infinity;

  constructor(
    private readonly search: Search,
    memory: SharedArrayBuffer,
    index: number,
    size: number,
  ) {
    this.own = new Region(memory, index);
    for (let i = 0; i < size; i++) if (i !== index) this.others.push(new Region(memory, i));
    this.sharedHandles = search.engine.store.handleCount;
    // Of any two threads, the later one to get here sees the other's count.
    Atomics.store(this.own.counters, Counter.HandleCount, this.sharedHandles);
    const counts = this.others.map(({ counters }) => Atomics.load(counters, Counter.HandleCount));
    if (counts.some((count) => count !== 0 && count !== this.sharedHandles))
      throw new InternalError("two threads loaded the model differently");
    search.observers.push(this);
  }

  /** The best cost that another thread has announced. */
  get bestCost(): number {
    return this.others.reduce((best, region) => Math.min(best, region.cost), Infinity);
  }

  /** Like `bestCost`, but a solution that is half overwritten counts too, so none that was announced is missed. */
  get leastAnnouncedCost(): number {
    const announced = this.others.filter(
      (region) => Atomics.load(region.counters, Counter.SolutionVersion) > 1,
    );
    return Math.min(...announced.map((region) => region.words[Word.Cost]));
  }

  writeSolution(solution: Float64Array, cost: number): void {
    const { counters, words } = this.own;
    Atomics.add(counters, Counter.SolutionVersion, 1);
    words[Word.Cost] = cost;
    if (this.sharedHandles <= SOLUTION_WORDS)
      words.set(solution.subarray(0, this.sharedHandles), SOLUTION_START);
    Atomics.add(counters, Counter.SolutionVersion, 1);
  }

  /** Another thread's solution that costs less than `limit`, if one can be read whole just now. */
  readSolution(limit: number): { cost: number; values: Float64Array | undefined } | undefined {
    const region = this.others.reduce((a, b) => (b.cost < a.cost ? b : a));
    const version = Atomics.load(region.counters, Counter.SolutionVersion);
    const cost = region.cost;
    if (cost >= limit) return undefined;
    const fits = this.sharedHandles <= SOLUTION_WORDS;
    const values = fits ? region.words.slice(SOLUTION_START, SOLUTION_START + this.sharedHandles) : undefined;
    return region.isStill(version) ? { cost, values } : undefined;
  }

  onNogood({ literals, size, glue }: Nogood): void {
    if (size > LONGEST_SHARED || (size > ALWAYS_SHARED_SIZE && glue > SHARED_GLUE)) return;
    const { store } = this.search.engine;
    const slot = this.slot;
    for (let i = 0; i < size; i++) {
      const literal = literals[i] as Lit;
      // Atoms come and go, so they travel as a variable and a bound. Any other literal is the bound on its negation.
      const isAtom = store.isAtom(literal);
      slot[2 + 2 * i] = isAtom ? store.subjectOf(literal) : not(literal);
      slot[3 + 2 * i] = isAtom ? store.atomBound(literal) : 0 - trueValueOf(literal);
      if (slot[2 + 2 * i] >= this.sharedHandles) return;
    }
    this.publish(size, glue);
  }

  /** Publishes the objective's lower bound, and takes in the other threads' nogoods. Only at the root. */
  trade(objective: IntVar): void {
    const store = this.search.engine.store;
    if (store.lb(objective) > this.sharedCostBound) {
      this.sharedCostBound = store.lb(objective);
      this.slot[2] = minus(store.baseOf(objective));
      this.slot[3] = store.offsetOf(objective) - this.sharedCostBound;
      this.publish(1, 1);
    }
    for (const region of this.others) this.takeNogoods(region);
  }

  private publish(size: number, glue: number): void {
    const { counters, words } = this.own;
    this.slot[0] = size;
    this.slot[1] = glue;
    words.set(this.slot, Word.Ring + (counters[Counter.NogoodCount] & (SLOTS - 1)) * SLOT_WORDS);
    Atomics.add(counters, Counter.NogoodCount, 1);
  }

  private takeNogoods(region: Region): void {
    const written = Atomics.load(region.counters, Counter.NogoodCount);
    if (((written - region.read) | 0) > SLOTS) region.read = (written - SLOTS) | 0;
    for (; region.read !== written; region.read = (region.read + 1) | 0) {
      const start = Word.Ring + (region.read & (SLOTS - 1)) * SLOT_WORDS;
      this.slot.set(region.words.subarray(start, start + SLOT_WORDS));
      // The writer may have come round and overwritten the slot while it was being read.
      const isIntact = ((Atomics.load(region.counters, Counter.NogoodCount) - region.read) | 0) < SLOTS;
      if (isIntact) this.addClause();
    }
  }

  private addClause(): void {
    const { slot } = this;
    const { engine, nogoods } = this.search;
    const store = engine.store;
    const open = new Set<Lit>();
    for (let i = 0; i < slot[0]; i++) {
      const literal = store.transientLe(slot[2 + 2 * i], slot[3 + 2 * i]);
      if (store.isTrue(literal) || open.has(not(literal))) return;
      if (store.isOpen(literal)) open.add(literal);
    }
    const literals = [...open];
    if (literals.length > 1) nogoods.add(literals, literals.length, slot[1] + 1);
    else if (literals.length === 0 || !store.setTrue(literals[0], NO_FACTS)) engine.isInfeasible = true;
  }
}
