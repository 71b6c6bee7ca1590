import type { Argument, Definition, Strength } from "../../src/constraints/definition.js";
import { findDefinition } from "../../src/constraints/registry.js";
import { postDisjunction } from "../../src/constraints/reification.js";
import { Scope } from "../../src/groups/scope.js";
import { Engine } from "../../src/kernel/engine.js";
import { IntSet } from "../../src/kernel/int-set.js";
import type { Random } from "../../src/kernel/random.js";
import { FALSE, type IntVar, type Lit, minus, TRUE } from "../../src/kernel/types.js";

/** `sign * variables[index] + offset`. As a Boolean, `1 - b` is its negation. */
export class Ref {
  constructor(
    readonly index: number,
    readonly sign = 1,
    readonly offset = 0,
  ) {}

  toString() {
    return `${this.sign < 0 ? "-" : ""}x${this.index}${this.offset === 0 ? "" : `+${this.offset}`}`;
  }
}

/** A Boolean that is the kernel's literal for `x <= value` or `x = value`. */
class Test {
  constructor(
    readonly x: Ref,
    readonly relation: "<=" | "=",
    readonly value: number,
  ) {}

  toString() {
    return `[${this.x} ${this.relation} ${this.value}]`;
  }
}

export type Spec = number | Ref | Test | IntSet | readonly Spec[];

export interface Call {
  readonly definition: Definition;
  readonly args: readonly Spec[];
  readonly strength?: Strength;
}

/** Small variables and some constraints on them. */
export interface Problem {
  readonly domains: readonly IntSet[];
  readonly calls: readonly Call[];
}

export function call(name: string, args: readonly Spec[], strength?: Strength): Call {
  const definition = findDefinition(name, args.length);
  if (definition === undefined) throw new Error(`no definition ${name}/${args.length}`);
  return { definition, args, strength };
}

/** A constructive disjunction of conjunctions, as one constraint on the arguments of them all. */
export function disjunction(branches: readonly (readonly Call[])[]): Call {
  const calls = branches.flat();
  const split = <T>(args: readonly T[]) => {
    const rest = [...args];
    return branches.map((branch) =>
      branch.map((part) => ({ ...part, args: rest.splice(0, part.args.length) })),
    );
  };
  const definition: Definition = {
    name: `or(${branches.map((branch) => branch.map((part) => part.definition.name).join(" and ")).join(", ")})`,
    signature: calls.flatMap((part) => part.definition.signature),
    holds: (values) =>
      split(values).some((branch) => branch.every((part) => part.definition.holds(part.args))),
    post: (scope, args) => void postDisjunction(scope, split(args)),
  };
  return { definition, args: calls.flatMap((part) => part.args) };
}

/** Draws the arguments of a constraint, leaning towards what goes wrong: holes, constants, views and repeats. */
export class Draw {
  readonly domains: IntSet[] = [];
  private readonly integers: Ref[] = [];
  private readonly booleans: Ref[] = [];

  constructor(readonly random: Random) {}

  int(low: number, high: number) {
    return this.random.between(low, high);
  }

  /** Any subset of `low..high`. */
  set(low: number, high: number) {
    return IntSet.of(
      IntSet.range(low, high)
        .values()
        .filter(() => this.random.chance(0.6)),
    );
  }

  array<T>(length: number, item: (i: number) => T) {
    return Array.from({ length }, (_, i) => item(i));
  }

  /** A new variable with exactly this domain. */
  fresh(domain: IntSet) {
    return new Ref(this.domains.push(domain) - 1);
  }

  /** Something that stands for an integer within `low..high`. */
  intVar(low: number, high: number): Ref | number {
    const { random } = this;
    if (random.chance(0.08)) return this.int(low, high);
    if (random.chance(0.1) && this.integers.length > 0) {
      const earlier = random.pick(this.integers);
      const again = random.chance(0.7)
        ? earlier
        : new Ref(earlier.index, random.pick([1, -1]), this.int(-1, 1));
      const { min, max } = this.domainOf(again);
      if (min >= low && max <= high) return again;
    }
    let domain = random.chance(0.5) ? IntSet.range(low, high) : this.set(low, high);
    if (domain.isEmpty) domain = IntSet.range(this.int(low, high), high);
    const [sign, offset] = random.chance(0.2) ? [random.pick([1, -1]), this.int(-2, 2)] : [1, 0];
    const base = sign > 0 ? domain.shift(-offset) : domain.shift(-offset).negate();
    this.integers.push(new Ref(this.fresh(base).index, sign, offset));
    return this.integers.at(-1)!;
  }

  boolVar(): Ref | Test | number {
    const { random } = this;
    if (random.chance(0.08)) return this.int(0, 1);
    if (random.chance(0.08) && this.integers.length > 0) {
      const x = random.pick(this.integers);
      return new Test(x, random.pick(["<=", "="]), random.pick(this.domainOf(x).values()));
    }
    const isRepeat = random.chance(0.1) && this.booleans.length > 0;
    const b = isRepeat ? random.pick(this.booleans) : this.fresh(IntSet.BOOLEAN);
    this.booleans.push(b);
    return random.chance(0.25) ? new Ref(b.index, -1, 1) : b;
  }

  intVars(length: number, low: number, high: number) {
    return this.array(length, () => this.intVar(low, high));
  }

  boolVars(length: number) {
    return this.array(length, () => this.boolVar());
  }

  private domainOf({ index, sign, offset }: Ref) {
    return (sign > 0 ? this.domains[index] : this.domains[index].negate()).shift(offset);
  }
}

function evaluate(spec: Spec, values: readonly number[]): unknown {
  if (spec instanceof Ref) return spec.sign * values[spec.index] + spec.offset + 0;
  if (spec instanceof Test) {
    const x = evaluate(spec.x, values) as number;
    return Number(spec.relation === "=" ? x === spec.value : x <= spec.value);
  }
  return Array.isArray(spec) ? spec.map((item) => evaluate(item, values)) : spec;
}

export function satisfies({ calls }: Problem, values: readonly number[]) {
  return calls.every(({ definition, args }) => definition.holds(evaluate(args, values) as never));
}

export function assignmentCount({ domains }: Problem) {
  return domains.reduce((count, domain) => count * domain.size, 1);
}

export function bruteForce(problem: Problem) {
  const choices = problem.domains.map((domain) => domain.values());
  const solutions: number[][] = [];
  const values: number[] = [];
  const extend = (index: number) => {
    if (index === choices.length) return void (satisfies(problem, values) && solutions.push([...values]));
    for (values[index] of choices[index]) extend(index + 1);
  };
  extend(0);
  return solutions;
}

export function describe({ domains, calls }: Problem) {
  const show = (spec: Spec): string =>
    Array.isArray(spec) ? `[${spec.map(show).join(", ")}]` : String(spec);
  const constraints = calls.map(
    (c) => `${c.definition.name}(${c.args.map(show).join(", ")}) ${c.strength ?? ""}`,
  );
  return [...domains.map((domain, i) => `x${i} in ${domain}`), ...constraints].join("\n");
}

/** A problem posted on a new engine, and not yet propagated. */
export function post(problem: Problem) {
  const engine = new Engine();
  const scope = Scope.root(engine);
  const store = engine.store;
  const variables = problem.domains.map((domain) => scope.newIntIn(domain));
  const asInt = (spec: Spec): IntVar => {
    if (spec instanceof Test) return store.asInt(asLiteral(spec));
    if (!(spec instanceof Ref)) return scope.constant(spec as number);
    return store.plus(spec.sign > 0 ? variables[spec.index] : minus(variables[spec.index]), spec.offset);
  };
  const asLiteral = (spec: Spec): Lit => {
    if (spec instanceof Test) return store[spec.relation === "=" ? "eq" : "le"](asInt(spec.x), spec.value);
    return spec instanceof Ref ? store.ge(asInt(spec), 1) : spec === 1 ? TRUE : FALSE;
  };
  for (const { definition, args, strength } of problem.calls) {
    const posted = args.map((arg, i) => {
      const type = definition.signature[i];
      if (!type.startsWith("var")) return arg;
      const convert = type.includes("bool") ? asLiteral : asInt;
      return Array.isArray(arg) ? arg.map((item) => convert(item)) : convert(arg);
    });
    const complaint = definition.validate?.(posted as never);
    if (complaint !== undefined) throw new Error(`drew malformed arguments: ${complaint}`);
    definition.post(scope, posted as Argument[], strength ?? "default");
  }
  return { engine, variables, structure: scope.structure };
}

/** The domains after propagation at the root; undefined if it fails. */
export function propagated(problem: Problem) {
  const { engine, variables } = post(problem);
  return engine.propagateFully() ? variables.map((x) => engine.store.domain(x)) : undefined;
}
