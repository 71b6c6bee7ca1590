// Random models. Constraints are drawn to fit a planted assignment, so that most models have solutions.
import { IntSet } from "../../src/kernel/int-set.js";
import type { Random } from "../../src/kernel/random.js";
import { VALUE_CHOICES } from "../../src/search/value-choices.js";
import { VARIABLE_CHOICES } from "../../src/search/variable-choices.js";
import { guarded, predicateCalled, RELATIONS } from "./predicates.js";
import { type Annotation, type Argument, type Call, type Predicate, type Sketch } from "./sketch.js";
import { type Type, Unknown, type Value } from "./sketch.js";
import { type Ground, Values } from "./values.js";

export interface Recipe {
  /** Each constraint comes from one of these lists, and each list is as likely. */
  readonly palettes: readonly (readonly Predicate[])[];
  /** New variables are made until they have about this many assignments. */
  readonly assignments: number;
  readonly longestArray: number;
  /** How often a constraint is drawn with no regard to the planted assignment. */
  readonly recklessness: number;
  /** Values reach 2^52. */
  readonly isWide?: boolean;
  /** Uses only what Gecode reads. */
  readonly isStandard?: boolean;
}

const NOTES: Annotation[] = [
  { id: "domain" },
  { id: "bounds" },
  { id: "value_propagation" },
  { id: "ordered" },
  { id: "group", args: [{ string: "a" }] },
  { id: "group", args: [{ string: "b" }] },
];

export class Generator {
  readonly unknowns: Unknown[] = [];
  readonly calls: Call[] = [];
  private readonly values: Values;
  private assignments = 1;
  /** In some models most constraints carry the same annotation. */
  private readonly favouriteNote: Annotation | undefined;

  constructor(
    readonly random: Random,
    private readonly recipe: Recipe,
  ) {
    this.values = new Values(random, recipe.longestArray, recipe.isWide ?? false);
    this.favouriteNote = random.chance(0.15) ? random.pick(NOTES) : undefined;
  }

  /** Adds a plain constraint, a guarded one, or a nested disjunction. */
  constrain() {
    const { random } = this;
    const form = random.fraction();
    if (form < 0.4) {
      const predicate = this.pickPredicate(false);
      const ground = this.values.draw(predicate, true);
      if (predicate.holds(ground as never) || random.chance(this.recipe.recklessness))
        this.add(predicate, this.bind(predicate, ground));
    } else if (form < 0.6) {
      this.formula(1, random.chance(0.6), random.chance(0.5));
    } else {
      const isHalf = random.chance(0.6);
      const branches = this.branches(2, !random.chance(this.recipe.recklessness), isHalf, "or");
      if (!branches.some(({ planted }) => planted) && !random.chance(this.recipe.recklessness)) return;
      const [name, last] = random.chance(0.5) ? ["bool_clause", []] : ["array_bool_or", 1];
      const isForced = !this.recipe.isStandard && random.chance(0.2);
      this.post(name, [branches, last], undefined, isForced ? { id: "constructive" } : undefined);
    }
  }

  post(name: string, args: Argument[], defines?: Unknown, annotation?: Annotation) {
    this.calls.push({ predicate: predicateCalled(name, args.length), args, defines, annotation });
  }

  declare(kind: Unknown["kind"], domain: IntSet, planted: Value, isShown = true) {
    const name = `v${String(this.unknowns.length).padStart(3, "0")}`;
    this.unknowns.push(new Unknown(name, kind, domain, isShown, planted));
    return this.unknowns.at(-1)!;
  }

  ofKind(kind: Unknown["kind"]) {
    return this.unknowns.filter((unknown) => unknown.kind === kind);
  }

  /** A variable for a weighted sum of `terms`. */
  sum(terms: readonly Unknown[], weights: readonly number[]) {
    const total = (valueOf: (x: Unknown, weight: number) => number) =>
      terms.reduce((sum, x, i) => sum + weights[i] * valueOf(x, weights[i]), 0);
    const low = total(({ domain }, weight) => (weight > 0 ? domain.min : domain.max));
    const high = total(({ domain }, weight) => (weight > 0 ? domain.max : domain.min));
    const planted = total((x) => x.planted as number);
    const result = this.declare("int", IntSet.range(low, high), planted);
    this.post("int_lin_eq", [[...weights, -1], [...terms, result], 0], result);
    return result;
  }

  finish(objective?: Unknown): Sketch {
    const { random, unknowns, calls } = this;
    if (random.chance(0.5)) random.shuffle(calls);
    const method = random.pick(["minimize", "maximize"] as const);
    const search = this.recipe.isStandard || random.chance(0.4) ? [] : this.search();
    return { unknowns, calls, objective: objective && { method, of: objective }, search };
  }

  private search(): Annotation[] {
    const { random } = this;
    const some = (kind: Unknown["kind"]) =>
      random.shuffle(this.ofKind(kind).filter(() => random.chance(0.7)));
    const choices = () => [
      { id: random.pick(["input_order", ...VARIABLE_CHOICES.keys()]) },
      { id: random.pick([...VALUE_CHOICES.keys()]) },
    ];
    return random.shuffle(
      [
        { id: "int_search", args: [some("int"), ...choices()] },
        { id: "bool_search", args: [some("bool"), ...choices()] },
        { id: "set_search", args: [some("set"), { id: "input_order" }, { id: "indomain_max" }] },
        { id: random.pick(["restart_luby", "restart_linear"]), args: [random.between(1, 5)] },
        { id: "relax_and_reconstruct", args: [some("int"), 60] },
      ].filter((_, i) => random.chance(i === 0 ? 0.9 : 0.25)),
    );
  }

  private pickPredicate(isGuarded: boolean): Predicate {
    const { random, recipe } = this;
    const predicate = random.pick(isGuarded && recipe.isStandard ? RELATIONS : random.pick(recipe.palettes));
    return isGuarded && predicate.name.endsWith("_imp") ? random.pick(RELATIONS) : predicate;
  }

  /** A Boolean that implies a new formula, and unless `isHalf` is implied by it. */
  private formula(depth: number, shouldHold: boolean, isHalf: boolean): Unknown {
    const { random } = this;
    isHalf &&= !this.recipe.isStandard;
    let predicate: Predicate;
    let args: Argument[];
    let holds: boolean;
    if (depth > 0 && random.chance(0.3)) {
      const connective = random.pick(["and", "and", "or"] as const);
      const parts = this.branches(depth - 1, shouldHold, isHalf, connective);
      predicate = predicateCalled(`array_bool_${connective}${isHalf && random.chance(0.5) ? "_imp" : ""}`, 2);
      args = [parts];
      holds = parts[connective === "and" ? "every" : "some"](({ planted }) => planted === 1);
    } else {
      const inner = this.pickPredicate(true);
      const ground = this.values.draw(inner, shouldHold);
      predicate = guarded(inner, !isHalf);
      args = this.bind(inner, ground);
      holds = inner.holds(ground as never);
    }
    if (isHalf) this.assignments *= 1.3;
    const isShared = random.chance(0.07);
    const guard =
      (isShared && this.reuse("bool", Number(holds))) ||
      this.declare("bool", IntSet.BOOLEAN, Number(holds), random.chance(0.2));
    this.add(predicate, [...args, guard], isShared ? undefined : guard);
    return guard;
  }

  private branches(depth: number, shouldHold: boolean, isHalf: boolean, connective: "and" | "or") {
    const { random } = this;
    const parts = Array.from({ length: random.pick([2, 2, 2, 3]) }, (_, i) =>
      this.formula(depth, shouldHold && (i === 0 || connective === "and"), isHalf && random.chance(0.9)),
    );
    return random.shuffle(parts);
  }

  private add(predicate: Predicate, args: Argument[], defines?: Unknown) {
    const { random } = this;
    const note = random.chance(0.1)
      ? random.pick(NOTES)
      : random.chance(0.8)
        ? this.favouriteNote
        : undefined;
    this.calls.push({ predicate, args, defines, annotation: this.recipe.isStandard ? undefined : note });
  }

  /** Puts variables, whose planted values they are, in place of most values. */
  private bind({ signature }: Predicate, ground: Ground[]): Argument[] {
    const args: Argument[] = [...ground];
    for (const i of this.random.shuffle([...signature.keys()])) {
      const [type, value] = [signature[i], ground[i]];
      if (!type.startsWith("var")) continue;
      args[i] = Array.isArray(value) ? value.map((item) => this.term(type, item)) : this.term(type, value);
    }
    return args;
  }

  private term(type: Type, value: Value): Argument {
    const { random } = this;
    const kind = type.includes("bool") ? "bool" : type.includes("set") ? "set" : "int";
    if (random.chance(0.06)) return value;
    const view = kind !== "set" && random.chance(0.1) ? this.view(kind, value as number) : undefined;
    if (view !== undefined) return view;
    const isFull = this.assignments >= this.recipe.assignments;
    const old = isFull || random.chance(0.4) ? this.reuse(kind, value) : undefined;
    if (old !== undefined || isFull) return old ?? value;
    const domain = kind === "bool" ? IntSet.BOOLEAN : this.domainAround(value);
    this.assignments *= kind === "set" ? 2 ** domain.size : domain.size;
    return this.declare(kind, domain, value, random.chance(0.85));
  }

  /** A variable that the solver may represent as a literal or an offset of an earlier integer. */
  private view(kind: "int" | "bool", value: number): Unknown | undefined {
    const { random } = this;
    const x = random.pick(this.ofKind("int"));
    if (x === undefined || this.recipe.isWide) return undefined;
    const planted = x.planted as number;
    if (kind === "bool") {
      const test = this.declare(kind, IntSet.BOOLEAN, value, false);
      if (random.chance(0.5)) this.post("int_le_reif", [x, planted + value - 1, test], test);
      else this.post("int_eq_reif", [x, planted + (value ? 0 : random.pick([-1, 1])), test], test);
      return test;
    }
    if ((value === 0 || value === 1) && random.chance(0.7)) {
      const test = this.view("bool", value)!;
      const count = this.declare(kind, IntSet.BOOLEAN, value, false);
      this.post("bool2int", [test, count], count);
      return count;
    }
    const sign = random.pick([1, -1]);
    const domain = (sign > 0 ? x.domain : x.domain.negate()).shift(value - sign * planted);
    const shifted = this.declare(kind, domain, value, false);
    this.post("int_lin_eq", [[1, -sign], [shifted, x], value - sign * planted], shifted);
    return shifted;
  }

  private reuse(kind: Unknown["kind"], value: Value): Unknown | undefined {
    const { random } = this;
    const isReckless = random.chance(this.recipe.recklessness);
    const fits = ({ planted }: Unknown) => isReckless || String(planted) === String(value);
    return random.pick(this.ofKind(kind).filter(fits));
  }

  private domainAround(value: Value) {
    const { random, recipe, values } = this;
    if (value instanceof IntSet) return value.union(values.subset(0, 2));
    const width = random.between(1, Math.min(recipe.longestArray, recipe.isWide ? 2 : Infinity));
    const low = value - random.between(0, width);
    const near = random.chance(0.7) ? IntSet.range(low, low + width) : values.subset(low, low + width);
    const far = recipe.isWide ? [0, -value, 1e12, 2 ** 52] : [value + 40, value - 3, value + 5000];
    return near.union(
      IntSet.of([value, random.chance(recipe.isWide ? 0.5 : 0.04) ? random.pick(far) + 0 : value]),
    );
  }
}
