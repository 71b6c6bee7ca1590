import { expect, it } from "vitest";
import type { Definition, Strength } from "../../src/constraints/definition.js";
import { guardedForm } from "../../src/constraints/reification.js";
import type { Engine } from "../../src/kernel/engine.js";
import { IntSet } from "../../src/kernel/int-set.js";
import { Random } from "../../src/kernel/random.js";
import { type IntVar, negatedIf } from "../../src/kernel/types.js";
import { Flag } from "../../src/kernel/variables.js";
import { Vivifier } from "../../src/learning/vivifier.js";
import type { Brancher } from "../../src/search/brancher.js";
import { Enumeration } from "../../src/search/enumeration.js";
import { Result, Search, type SearchObserver } from "../../src/search/search.js";
import { Auditor, type Witness, witnessOf } from "./auditor.js";
import {
  assignmentCount,
  bruteForce,
  type Call,
  call,
  describe,
  disjunction,
  Draw,
  post,
  type Problem,
  Ref,
  satisfies,
  type Spec,
} from "./problem.js";
import { relax } from "./relaxed.js";

/** `CASES=20 npx vitest run ...` tries twenty times as many problems. */
const CASE_FACTOR = Number(process.env.CASES ?? 1);
const MOST_ASSIGNMENTS = 20_000;
/** A drawn problem with more solutions is passed over, to keep the tests quick. */
const MOST_SOLUTIONS = 400;
/** One problem in this many is checked with the linear relaxation on. */
const RELAXED_INTERVAL = Number(process.env.RELAXED_INTERVAL ?? 5);

/** Any kind of decision on any open variable: first the shown ones, as enumeration prefers, or in any order. */
function randomBrancher(engine: Engine, shown: readonly IntVar[], random: Random): Brancher {
  const store = engine.store;
  const all: IntVar[] = [];
  for (let x = 0; x < store.handleCount; x += 2) {
    if (
      store.flags[x] & (Flag.Integer | Flag.Boolean) &&
      !(store.flags[x] & (Flag.Local | Flag.Gap | Flag.Transient))
    ) {
      all.push(x as IntVar);
    }
  }
  return {
    choose(decision) {
      let open = shown.filter((x) => !store.isFixed(x));
      if (open.length === 0) open = all.filter((x) => !store.isFixed(x));
      if (open.length === 0) return false;
      const x = random.pick(open);
      const value = random.between(store.lb(x), store.ub(x) - 1);
      if (random.chance(0.5)) decision.atMost(x, value);
      else decision.equal(x, store.next(x, value));
      return random.chance(0.5) || decision.negate();
    },
  };
}

function vivifyAll({ engine, nogoods, activities }: Search) {
  const vivifier = new Vivifier(engine, nogoods, activities);
  if (engine.propagateFully()) nogoods.unvivified().every((tag) => vivifier.vivify(tag));
}

function enumerate(search: Search, variables: readonly IntVar[], random: Random, witnesses?: Witness[]) {
  const { engine } = search;
  const brancher = randomBrancher(engine, variables, random);
  const enumeration = new Enumeration(search, variables);
  const solutions: number[][] = [];
  for (let patience = 2; ;) {
    const result = search.run(brancher, search.learns ? search.failures + patience : Infinity);
    if (result === Result.Exhausted) break;
    if (result === Result.Solution) {
      solutions.push(variables.map((x) => engine.store.ub(x)));
      witnesses?.push(witnessOf(engine));
      enumeration.excludeSolution();
    } else {
      search.nogoods.reduce();
      search.restart();
      vivifyAll(search);
      patience *= 2;
    }
  }
  search.reset();
  return solutions;
}

function sorted(solutions: readonly number[][]) {
  return solutions.map(String).sort();
}

/**
 * Enumerates `variables` under random decisions, with learning off and then on, and audits every explanation and
 * nogood against the solutions. `expectedOf` is given those of the first run. Returns the solutions.
 */
export function checkEngine(
  engine: Engine,
  variables: readonly IntVar[],
  random: Random,
  expectedOf: (found: number[][]) => number[][],
  description: string,
  observers: SearchObserver[] = [],
) {
  const newSearch = (learns: boolean) => {
    const search = new Search(engine, learns);
    search.observers.push(...observers);
    return search;
  };
  return describingErrors(description, () => {
    const witnesses: Witness[] = [];
    const found = enumerate(newSearch(false), variables, random, witnesses);
    const expected = sorted(expectedOf(found));
    expect(sorted(found), "solutions without learning").toEqual(expected);
    const search = newSearch(true);
    search.observers.push(new Auditor(engine, witnesses));
    expect(sorted(enumerate(search, variables, random)), "solutions with learning").toEqual(expected);
    return found;
  });
}

/**
 * `checkEngine` on a problem. Its solutions must equal brute force; where there are too many assignments for that,
 * they must satisfy `holds` and be the same both times. With `isRelaxed` the linear relaxation runs at every node, so a
 * row that some solution violates loses that solution.
 */
export function checkProblem(problem: Problem, random: Random, expected?: number[][], isRelaxed = false) {
  const description = describe(problem);
  const { engine, variables, structure } = describingErrors(description, () => post(problem));
  const objective = () =>
    negatedIf(random.pick([...variables, engine.store.newConstant(0)]), random.chance(0.5));
  const relaxation = isRelaxed
    ? describingErrors(description, () => relax(engine, structure, objective()))
    : undefined;
  const expectedOf = (found: number[][]) =>
    expected ??
    (assignmentCount(problem) <= MOST_ASSIGNMENTS
      ? bruteForce(problem)
      : found.filter((s) => satisfies(problem, s)));
  return checkEngine(
    engine,
    variables,
    random,
    expectedOf,
    description,
    relaxation && [{ onDecision: () => relaxation.request() }],
  );
}

function describingErrors<T>(description: string, action: () => T) {
  try {
    return action();
  } catch (error) {
    (error as Error).message += `\n${description}`;
    throw error;
  }
}

function guarded(inner: Call, isEquivalence: boolean, guard: Spec): Call {
  return { ...inner, definition: guardedForm(inner.definition, isEquivalence), args: [...inner.args, guard] };
}

/** The constraint as a branch of a constructive disjunction. The other branch narrows two of its variables. */
function disjoined(inner: Call, draw: Draw): Call {
  const narrowings = draw.array(Math.min(2, draw.domains.length), () => {
    const index = draw.int(0, draw.domains.length - 1);
    const kept = draw.domains[index].values().filter(() => draw.random.chance(0.3));
    return call("set_in", [new Ref(index), IntSet.of(kept)]);
  });
  return disjunction([[inner], narrowings]);
}

/** The ways in which a model can use a constraint. */
const CONTEXTS: Record<string, (inner: Call, draw: Draw) => Call[]> = {
  plain: (inner) => [inner],
  reified: (inner, draw) => [guarded(inner, true, draw.boolVar())],
  "half-reified": (inner, draw) => [guarded(inner, false, draw.boolVar())],
  "as a branch": (inner, draw) => [disjoined(inner, draw)],
  negated: (inner) => [guarded(inner, true, 0)],
  nested: (inner, draw) => [
    guarded(guarded(inner, true, draw.boolVar()), draw.random.chance(0.5), draw.fresh(IntSet.BOOLEAN)),
  ],
};

export interface CheckOptions {
  /** Problems in the plain context. Each other context gets a third as many. */
  readonly cases?: number;
  readonly strengths?: readonly Strength[];
}

/** Declares the tests of one definition, in every context. `drawArguments` should give under 5,000 assignments. */
export function checkDefinition(
  subject: string | Definition,
  drawArguments: (draw: Draw) => Spec[],
  options: CheckOptions = {},
) {
  const name = typeof subject === "string" ? subject : subject.name;
  for (const [context, wrap] of Object.entries(CONTEXTS)) {
    it(
      `${name}, ${context}`,
      () => {
        const cases = (CASE_FACTOR * (options.cases ?? 45)) / (context === "plain" ? 1 : 3);
        let [checked, solvable] = [0, 0];
        for (let seed = 1; checked < cases || solvable === 0; seed++) {
          expect(seed, "too few drawn problems are small enough, or have solutions").toBeLessThan(
            30 * cases + 100,
          );
          const draw = new Draw(new Random(seed));
          const args = drawArguments(draw);
          const strength = draw.random.pick(options.strengths ?? ["default"]);
          const inner =
            typeof subject === "string"
              ? call(subject, args, strength)
              : { definition: subject, args, strength };
          const problem = { calls: wrap(inner, draw), domains: draw.domains };
          if (assignmentCount(problem) > MOST_ASSIGNMENTS) continue;
          const expected = bruteForce(problem);
          if (expected.length > MOST_SOLUTIONS) continue;
          checkProblem(problem, draw.random, expected, (checked + 1) % RELAXED_INTERVAL === 0);
          checked++;
          if (expected.length > 0) solvable++;
        }
      },
      30_000 * CASE_FACTOR,
    );
  }
}
