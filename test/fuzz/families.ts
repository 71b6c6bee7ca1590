// The kinds of FlatZinc model that are drawn.
import { IntSet } from "../../src/kernel/int-set.js";
import type { Random } from "../../src/kernel/random.js";
import { Generator, type Recipe } from "./generator.js";
import { ARITHMETIC, GLOBALS, PREDICATES, RELATIONS, SET_BUILTINS, STANDARD } from "./predicates.js";
import type { Sketch, Unknown } from "./sketch.js";

/** Few enough assignments for brute force. */
export function smallModel(random: Random, isWide = false): Sketch {
  const one = [random.pick(PREDICATES)];
  const palettes = isWide
    ? random.pick([[ARITHMETIC], [ARITHMETIC, one]])
    : random.pick([
        [one],
        [one, RELATIONS],
        [PREDICATES],
        [GLOBALS, RELATIONS],
        [RELATIONS],
        [one, SET_BUILTINS],
      ]);
  const recklessness = random.pick([0, 0.1, 0.3]);
  const generator = new Generator(random, {
    palettes,
    assignments: 60,
    longestArray: 4,
    recklessness,
    isWide,
  });
  for (let count = random.between(1, 3); count > 0 || generator.calls.length === 0; count--)
    generator.constrain();
  const integers = generator.ofKind("int");
  if (integers.length === 0 || random.chance(0.6)) return generator.finish();
  const terms = integers.filter(({ domain }) => Math.max(-domain.min, domain.max) < 10);
  if (terms.length < 2 || random.chance(0.4)) return generator.finish(random.pick(integers));
  return generator.finish(weightedSum(generator, terms.slice(0, 4), 3));
}

function weightedSum(generator: Generator, terms: readonly Unknown[], heaviest: number) {
  return generator.sum(
    terms,
    terms.map(() => generator.random.between(-heaviest, heaviest)),
  );
}

/** An optimisation problem of tens of variables. A standard one can also be given to Gecode. */
export function mediumModel(random: Random, isStandard: boolean): Sketch {
  const some = Array.from({ length: 3 }, () => random.pick(GLOBALS));
  const palettes = isStandard
    ? [STANDARD, RELATIONS]
    : random.pick([[some, RELATIONS], [some], [PREDICATES]]);
  const recipe = {
    palettes,
    assignments: isStandard ? 1e8 : 1e14,
    longestArray: 7,
    recklessness: 0,
    isStandard,
  };
  const generator = new Generator(random, recipe);
  for (let count = random.between(6, 16); count > 0; count--) generator.constrain();
  return generator.finish(weightedSum(generator, generator.ofKind("int"), 9));
}

const LARGE: Recipe = { palettes: [GLOBALS, RELATIONS], assignments: 1, longestArray: 5, recklessness: 0 };

/** Takes thousands of conflicts: tasks on shared machines, or tight knapsacks, with random side constraints. */
export function largeModel(random: Random): Sketch {
  const generator = new Generator(random, LARGE);
  const terms = random.chance(0.5) ? addSchedule(generator) : addKnapsacks(generator);
  for (let count = random.between(1, 4); count > 0; count--) generator.constrain();
  const objective = generator.sum(
    terms,
    terms.map(() => random.between(1, 30)),
  );
  return generator.finish(objective);
}

function addSchedule(generator: Generator) {
  const { random } = generator;
  const starts: Unknown[] = [];
  const lengths = Array.from({ length: random.between(9, 13) }, () => random.between(1, 6));
  let time = 0;
  for (const length of lengths) {
    starts.push(generator.declare("int", IntSet.range(0, 6 * lengths.length), time));
    time += length;
  }
  const before = (i: number, j: number) => {
    const guard = generator.declare("bool", IntSet.BOOLEAN, Number(i < j), false);
    generator.post("int_lin_le_reif", [[1, -1], [starts[i], starts[j]], -lengths[i], guard], guard);
    return guard;
  };
  for (let j = 0; j < starts.length; j++) {
    for (let i = 0; i < j; i++) {
      if (random.chance(0.8)) generator.post("bool_clause", [[before(i, j), before(j, i)], []]);
    }
  }
  return starts;
}

function addKnapsacks(generator: Generator) {
  const { random } = generator;
  const amounts = Array.from({ length: random.between(14, 22) }, () =>
    generator.declare("int", IntSet.range(0, 2), random.below(3)),
  );
  for (let row = 0; row < 3; row++) {
    const weights = amounts.map(() => random.between(1, 40));
    const load = amounts.reduce((sum, x, i) => sum + weights[i] * (x.planted as number), 0);
    generator.post("int_lin_le", [weights, amounts, load + 2]);
    generator.post("int_lin_ge", [weights, amounts, load - 2]);
  }
  return amounts;
}
