import { IntSet } from "../kernel/int-set.js";
import type { Random } from "../kernel/random.js";
import type { IntVar } from "../kernel/types.js";
import { Annotation, type AnnotationValue, SetVariable, type Term, Variable } from "../model/model.js";
import { goalsIn, ON_RESTART } from "../model/steering.js";
import { ArrayBrancher } from "../search/array-brancher.js";
import { type Brancher, Sequence } from "../search/brancher.js";
import { ConflictWeights } from "../search/conflict-weights.js";
import type { AnnotatedNeighbourhood, SearchPlan } from "../search/goal.js";
import { HintBrancher } from "../search/hint-brancher.js";
import { luby, NO_RESTARTS, type RestartSchedule } from "../search/restarts.js";
import type { Search } from "../search/search.js";
import { ELEMENT_CHOICES, SET_CHOICES, SetBrancher } from "../search/set-brancher.js";
import { VALUE_CHOICES } from "../search/value-choices.js";
import { type ChoiceTools, type Score, VARIABLE_CHOICES } from "../search/variable-choices.js";
import type { Bindings } from "./bindings.js";
import { PriorityBrancher } from "./steering/priority-brancher.js";

/** Each takes the numbers in its annotation. */
const RESTARTS: ReadonlyMap<string, (first: number, second: number) => RestartSchedule> = new Map([
  ["restart_none", () => NO_RESTARTS],
  ["restart_constant", (scale) => () => scale],
  ["restart_linear", (scale) => (run) => scale * (run + 1)],
  ["restart_luby", (scale) => (run) => scale * luby(run)],
  ["restart_geometric", (base, scale) => (run) => scale * base ** run],
] satisfies [string, (first: number, second: number) => RestartSchedule][]);

/** Reads the annotations of the solve item. What it does not know it warns of, once, and leaves out. */
export function planSearch(
  annotations: readonly Annotation[],
  bindings: Bindings,
  search: Search,
  random: Random,
  warn: (message: string) => void,
): SearchPlan {
  const planner = new Planner(bindings, search, random, warn);
  // The compiler does not keep separate annotations in order, and a warm start is of no use after a search.
  const isWarmStart = ({ name }: Annotation): boolean => name.startsWith("warm_start");
  planner.read([
    ...annotations.filter(isWarmStart),
    ...annotations.filter((annotation) => !isWarmStart(annotation)),
  ]);
  const { branchers, arrays, warmStarts, restarts, neighbourhood } = planner;
  return {
    brancher: branchers.length > 0 ? new Sequence(branchers) : undefined,
    arrays,
    warmStarts,
    restarts,
    neighbourhood,
  };
}

class Planner implements ChoiceTools {
  readonly branchers: Brancher[] = [];
  readonly arrays: IntVar[][] = [];
  readonly warmStarts: HintBrancher[] = [];
  restarts: RestartSchedule | undefined;
  neighbourhood: AnnotatedNeighbourhood | undefined;
  private conflictWeights: ConflictWeights | undefined;
  private readonly warned = new Set<string>();

  constructor(
    private readonly bindings: Bindings,
    private readonly search: Search,
    readonly random: Random,
    private readonly warn: (message: string) => void,
  ) {}

  get engine(): Search["engine"] {
    return this.search.engine;
  }

  weights(): ConflictWeights {
    if (this.conflictWeights === undefined)
      this.search.observers.push((this.conflictWeights = new ConflictWeights(this.engine)));
    return this.conflictWeights;
  }

  read(value: AnnotationValue): void {
    if (value instanceof Annotation) {
      if (!this.understand(value)) this.ignore(value.name);
    } else if (Array.isArray(value)) {
      for (const item of value as AnnotationValue[]) this.read(item);
    }
  }

  private understand(annotation: Annotation): boolean {
    const { name, args } = annotation;
    // These are for other parts of the solver.
    if (name.startsWith(ON_RESTART) || name === "cpg_names" || goalsIn(annotation) !== undefined) return true;
    const restarts = RESTARTS.get(name);
    if (restarts !== undefined) {
      if (args.length !== restarts.length || !args.every((arg) => typeof arg === "number")) return false;
      this.restarts = restarts(...(args as [number, number]));
      return true;
    }
    switch (name) {
      case "seq_search":
      case "warm_start_array":
        this.read(args);
        return true;
      case "int_search":
      case "bool_search":
        return this.addArraySearch(args);
      case "set_search":
        return this.addSetSearch(args);
      case "priority_search":
        return this.addPrioritySearch(args);
      case "warm_start":
        return this.addWarmStart(listOf(args[0]), listOf(args[1]));
      case "relax_and_reconstruct":
        return this.setNeighbourhood(args);
      default:
        return false;
    }
  }

  private addArraySearch([array, selection, choice]: readonly AnnotationValue[]): boolean {
    const terms = listOf(array);
    if (!terms.every(isTerm)) return false;
    const variables = this.bind(terms.filter((term) => term instanceof Variable));
    const score = this.scoreOf(selection);
    const chooseValue = this.lookUp(VALUE_CHOICES, nameOf(choice)) ?? VALUE_CHOICES.get("indomain_min")!;
    this.branchers.push(new ArrayBrancher(this.engine, variables, score, chooseValue, this.random));
    this.arrays.push(variables);
    return true;
  }

  private addSetSearch([array, selection, choice]: readonly AnnotationValue[]): boolean {
    const sets = listOf(array).filter((item) => item instanceof SetVariable);
    const encodings = sets.map(({ elements, members }) => ({
      elements,
      members: members.map((b) => this.bindings.literal(b)),
    }));
    const score = this.lookUp(SET_CHOICES, nameOf(selection)) ?? SET_CHOICES.get("input_order")!;
    const chooseElement = ELEMENT_CHOICES.get(nameOf(choice).replace(/^(in|out)domain/, ""));
    if (chooseElement === undefined) this.ignore(nameOf(choice));
    const includes = !nameOf(choice).startsWith("out");
    this.branchers.push(
      new SetBrancher(this, encodings, score(this), chooseElement ?? ELEMENT_CHOICES.get("")!, includes),
    );
    this.arrays.push(sets.flatMap((set) => this.bind(set.members)));
    return true;
  }

  private addPrioritySearch([array, searches, selection]: readonly AnnotationValue[]): boolean {
    const delegates = listOf(array);
    if (!delegates.every(isTerm) || delegates.length !== listOf(searches).length) return false;
    const branchers = listOf(searches).map((search) => {
      const first = this.branchers.length;
      this.read(search);
      return new Sequence(this.branchers.splice(first));
    });
    const { cells } = this.engine;
    this.branchers.push(
      new PriorityBrancher(cells, this.bind(delegates), branchers, this.scoreOf(selection)),
    );
    return true;
  }

  /** Undefined for `input_order`, which needs no score. */
  private scoreOf(selection: AnnotationValue | undefined): Score | undefined {
    const name = nameOf(selection);
    return name === "input_order" ? undefined : this.lookUp(VARIABLE_CHOICES, name)?.(this);
  }

  private addWarmStart(items: readonly AnnotationValue[], suggestions: readonly AnnotationValue[]): boolean {
    const hints = items.flatMap((item, i): [Term, number][] => {
      const value = suggestions[i];
      if (item instanceof Variable && Number.isInteger(value)) return [[item, value as number]];
      if (!(item instanceof SetVariable && value instanceof IntSet)) return [];
      return item.members.map((member, k) => [member, Number(value.has(item.elements[k]))]);
    });
    const brancher = new HintBrancher(this.engine).suggest(
      this.bind(hints.map(([term]) => term)),
      hints.map(([, value]) => value),
    );
    this.branchers.push(brancher);
    this.warmStarts.push(brancher);
    return true;
  }

  private setNeighbourhood([array, keptPercent, values]: readonly AnnotationValue[]): boolean {
    const terms = listOf(array);
    if (!terms.every(isTerm) || typeof keptPercent !== "number") return false;
    const initial = listOf(values).filter((value): value is number => Number.isInteger(value));
    const hasInitial = initial.length > 0 && initial.length === terms.length;
    this.neighbourhood = {
      variables: this.bind(terms),
      keptPercent,
      initial: hasInitial ? initial : undefined,
    };
    return true;
  }

  private bind(terms: readonly Term[]): IntVar[] {
    return terms.map((term) => this.bindings.int(term));
  }

  private lookUp<T>(table: ReadonlyMap<string, T>, name: string): T | undefined {
    if (!table.has(name)) this.ignore(name);
    return table.get(name);
  }

  private ignore(name: string): void {
    if (!this.warned.has(name)) this.warn(`ignoring the unknown or malformed search annotation ${name}`);
    this.warned.add(name);
  }
}

function listOf(value: AnnotationValue | undefined): readonly AnnotationValue[] {
  return value === undefined ? [] : Array.isArray(value) ? (value as AnnotationValue[]) : [value];
}

function isTerm(value: AnnotationValue): value is Term {
  return value instanceof Variable || Number.isSafeInteger(value);
}

function nameOf(value: AnnotationValue | undefined): string {
  return value instanceof Annotation ? value.name : "(missing)";
}
