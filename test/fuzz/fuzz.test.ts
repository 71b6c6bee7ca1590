// A seeded slice of `npm run fuzz`.
import { execa } from "execa";
import { describe, expect, it } from "vitest";
import { Random } from "../../src/kernel/random.js";
import { bruteForce } from "./brute-force.js";
import { explanationTrial } from "./explanation-trial.js";
import { smallModel } from "./families.js";
import {
  gecodeTrial,
  largeTrial,
  mediumTrial,
  smallTrial,
  type Trial,
  wideTrial,
} from "./flatzinc-trials.js";
import { contradictionIn, faultOf } from "./judge.js";
import { miniZincTrial } from "./minizinc-trial.js";
import { mutationTrial } from "./mutation-trial.js";
import { PREDICATES } from "./predicates.js";
import { drawConfigurations, Tally } from "./run.js";
import { shrink, smallerSketches } from "./shrink.js";
import type { Sketch } from "./sketch.js";
import { wideDomainTrial } from "./wide-domains.js";

const hasGecode = !(await execa("fzn-gecode", ["-help"], { reject: false })).code;

async function run(trial: Trial, count: number, isEnough = (_: Tally) => false) {
  const tally = new Tally();
  for (let seed = 1; seed <= count && !isEnough(tally); seed++)
    expect(await trial(seed, tally), `seed ${seed}`).toBeUndefined();
  return tally;
}

it("small models agree with brute force, and use every constraint", async () => {
  const unused = (tally: Tally) =>
    PREDICATES.map(({ name }) => name.replace(/_imp$/, "")).filter((name) => !tally.has(`call ${name}`));
  const tally = await run(
    smallTrial,
    3000,
    (sofar) => sofar.get("runs")! >= 1500 && unused(sofar).length === 0,
  );
  expect(unused(tally)).toEqual([]);
  expect(tally.get("models without a solution")).toBeGreaterThan(10);
});

it("wide values agree with brute force", async () => {
  expect((await run(wideTrial, 80)).get("models checked by brute force")).toBeGreaterThan(70);
});

it("tiny models on very wide domains end within a budget of conflicts", async () => {
  expect((await run(wideDomainTrial, 40)).get("models on wide domains")).toBe(40);
});

it("larger models agree across configurations, with every part of search at work", async () => {
  const parts = [
    "restarts",
    "nogoodReductions",
    "runs with core-guided search",
    "runs with neighbourhood search",
    "runs on two threads in turn",
  ];
  const idle = (tally: Tally) => parts.filter((part) => !tally.get(part));
  await run(mediumTrial, 4);
  expect(idle(await run(largeTrial, 30, (tally) => idle(tally).length === 0))).toEqual([]);
});

it("damaged files give an answer or a located error", async () => {
  const tally = await run(mutationTrial, 400);
  expect(Math.min(tally.get("mutants answered")!, tally.get("mutants refused")!)).toBeGreaterThan(40);
});

it("clashes are minimal and repairs work, by brute force", async () => {
  expect((await run(explanationTrial, 40)).get("clashes of several rules")).toBeGreaterThan(2);
});

describe.runIf(hasGecode)("Gecode agrees", () => {
  it("on FlatZinc", async () => {
    expect((await run(gecodeTrial, 8)).get("models finished by Gecode")).toBeGreaterThan(4);
  });

  it("on MiniZinc", async () => {
    expect((await run(miniZincTrial(), 16)).get("MiniZinc models with a solution")).toBeGreaterThan(8);
  });
});

describe("the fuzzer itself", () => {
  const configuration = { ...drawConfigurations(new Random(1))[0], enumerate: true, threads: 1 };
  const outcome = (solutions: string[], objectives: number[] = [], isComplete = true) => ({
    solutions,
    objectives,
    isComplete,
  });

  it.each([
    [["a"], /missed/],
    [["a", "b", "c"], /not a solution/],
    [["a", "b", "a"], /twice/],
  ])("notices %j for the solutions a and b", (solutions, fault) => {
    expect(faultOf(outcome(solutions), { solutions: new Set("ab") }, undefined, configuration)).toMatch(
      fault,
    );
  });

  it("notices a wrong optimum, and a bound that cuts off a solution", () => {
    expect(faultOf(outcome([], [5]), { optimum: 4 }, "minimize", configuration)).toMatch(/is 4, not 5/);
    const stopped = (bound: number) => [outcome([], [4], false), { ...outcome([], [], false), bound }];
    expect([4, 5].map((bound) => contradictionIn(stopped(bound), "minimize", [])?.index)).toEqual([
      undefined,
      1,
    ]);
  });

  it("shrinks a model to what matters", async () => {
    const hasChoice = async (sketch: Sketch) =>
      sketch.calls.length > 0 && (bruteForce(sketch)?.solutions!.size ?? 0) > 1;
    const sketches = Array.from({ length: 20 }, (_, seed) => smallModel(new Random(seed)));
    const sketch = sketches.find(
      (candidate) => candidate.calls.length > 3 && (bruteForce(candidate)?.solutions!.size ?? 0) > 1,
    )!;
    const { calls, unknowns } = await shrink(sketch, smallerSketches, hasChoice);
    expect([calls.length, unknowns.length]).toEqual([1, 1]);
  });
});
