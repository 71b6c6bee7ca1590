import { expect, it } from "vitest";
import { define } from "../../src/constraints/definition.js";
import { IntSet } from "../../src/kernel/int-set.js";
import { Propagator } from "../../src/kernel/propagator.js";
import { Random } from "../../src/kernel/random.js";
import { Priority, Status } from "../../src/kernel/types.js";
import { checkProblem } from "../support/harness.js";
import { bruteForce, type Call, call, disjunction, Draw, post, propagated, Ref } from "../support/problem.js";

const CASE_FACTOR = Number(process.env.CASES ?? 1);
const [x, y, z] = [0, 1, 2].map((index) => new Ref(index));
const before = (first, duration, second) => call("int_lin_le", [[1, -1], [first, second], -duration]);
const within = (variable, low, high) => call("set_in", [variable, IntSet.range(low, high)]);
const ranges = (count, low, high) => Array(count).fill(IntSet.range(low, high));

it.each([1, 100_000])("prunes two tasks to the union of both orders, at scale %i", (k) => {
  const calls = [disjunction([[before(x, 6 * k, y)], [before(y, 7 * k, x)]])];
  expect(propagated({ domains: ranges(2, k, 10 * k), calls }).map(String)).toEqual([
    `{${k}..${4 * k}, ${8 * k}..${10 * k}}`,
    `{${k}..${3 * k}, ${7 * k}..${10 * k}}`,
  ]);
});

it("prunes a variable once the branches that do not mention it have failed", () => {
  const calls = [disjunction([[within(x, 1, 2)], [within(x, 5, 6)], [within(y, 0, 3)]])];
  const { engine, variables } = post({ domains: ranges(2, 0, 9), calls });
  engine.propagateFully();
  expect(String(engine.store.domain(variables[0]))).toBe("{0..9}");
  engine.decide(variables[1] ^ 1, -4);
  engine.propagateFully();
  expect(String(engine.store.domain(variables[0]))).toBe("{1..2, 5..6}");
  engine.backtrack(0);
  expect(String(engine.store.domain(variables[0]))).toBe("{0..9}");
});

it("refutes a branch whose parts only fail together, and enforces the last one", () => {
  const calls = [disjunction([[before(x, 3, y), before(y, 3, z)], [before(z, 4, x)]])];
  expect(propagated({ domains: ranges(3, 0, 5), calls }).map(String)).toEqual(["{4..5}", "{0..5}", "{0..1}"]);
});

it("fails when every branch does", () => {
  const chain = (a, b, c) => [before(a, 3, b), before(b, 3, c)];
  const calls = [disjunction([chain(x, y, z), chain(z, y, x)])];
  expect(propagated({ domains: ranges(3, 0, 5), calls })).toBeUndefined();
});

function drawFormula(draw: Draw, variables: Ref[], depth: number): Call {
  const { random } = draw;
  const any = () => random.pick(variables);
  if (depth > 0) {
    const part = () => drawFormula(draw, variables, random.chance(0.25) ? depth - 1 : 0);
    return disjunction(draw.array(draw.int(2, 3), () => draw.array(draw.int(1, 3), part)));
  }
  return random.pick([
    () => before(any(), draw.int(0, 3), any()),
    () => call("int_lin_eq", [[1, random.pick([1, -1, 2])], [any(), any()], draw.int(0, 5)]),
    () => call("set_in", [any(), draw.set(0, 4)]),
    () => call("int_max", [any(), any(), any()]),
    () =>
      call("fzn_all_different_int", [variables.slice(draw.int(0, 1))], random.pick(["default", "domain"])),
  ])();
}

it("solves random nested formulas, with sound explanations", { timeout: 30_000 * CASE_FACTOR }, () => {
  let solvable = 0;
  for (let seed = 1; seed <= 60 * CASE_FACTOR; seed++) {
    const draw = new Draw(new Random(seed));
    const variables = draw.array(4, () => draw.fresh(IntSet.range(0, 4)));
    const problem = { domains: draw.domains, calls: draw.array(3, () => drawFormula(draw, variables, 2)) };
    const expected = bruteForce(problem);
    if (expected.length <= 100 && checkProblem(problem, draw.random, expected).length > 0) solvable++;
  }
  expect(solvable).toBeGreaterThan(15);
});

it("explains holes that are wider than a domain can list", () => {
  for (let seed = 1; seed <= 10 * CASE_FACTOR; seed++) {
    const apart = (a, b) => disjunction([[before(a, 1000, b)], [before(b, 1000, a)]]);
    const calls = [apart(x, y), apart(y, z), apart(x, z)];
    // Six orders, each with two units of slack to place in four gaps.
    expect(checkProblem({ domains: ranges(3, 0, 2002), calls }, new Random(seed))).toHaveLength(6 * 10);
  }
});

/** `a <= b`, with right pruning and, if `lies`, a reason that leaves out `b`. */
function atMost(lies: boolean) {
  class Planted extends Propagator {
    constructor(
      engine,
      readonly a,
      readonly b,
    ) {
      super(engine);
    }
    get priority() {
      return Priority.Binary;
    }
    subscribe() {
      this.wakeOnUb(this.b);
    }
    propagate() {
      return this.store.setUb(this.a, this.store.ub(this.b), 0) ? Status.Active : Status.Failed;
    }
    explain(_, why) {
      if (!lies) why.atMost(this.b, why.neededUb(this.a));
    }
  }
  const definition = define({
    name: "planted",
    signature: ["var int", "var int"],
    holds: ([a, b]) => a <= b,
    post: (scope, [a, b]) => scope.add(new Planted(scope.engine, a, b)),
  });
  return { definition, args: [x, y] };
}

it.each([
  ["at the root", (planted) => planted],
  ["inside a branch", (planted) => disjunction([[planted], [within(x, 0, 0)]])],
])("the harness catches a bad explanation %s", (_, wrap) => {
  const check = (lies) =>
    checkProblem({ domains: ranges(2, 0, 5), calls: [wrap(atMost(lies))] }, new Random(1));
  expect(check(false)).toHaveLength(21);
  expect(() => check(true)).toThrow(/is false of a known solution/);
});
