import { expect, it } from "vitest";
import * as api from "../../src/index.js";
import type { BoolVar, Condition, Domain, Group, IntVar, Member, Var } from "../../src/index.js";
import { Random } from "../../src/kernel/random.js";

const CASES = Number(process.env.CASES ?? 250);
const DOMAINS = [
  [0, 1, 2, 3],
  [-1, 0, 2, 3],
  [0, 1, 2],
  [1, 2, 4],
  [0, 1],
  [0, 1],
];

/** A condition, and what it means for values of the variables in the order of DOMAINS. */
type Case = [Condition, (values: number[]) => boolean];

/** Runs its members in random order, and sometimes gives up early. */
function erraticGroup(random: Random): Group {
  const waiting: Member[] = [];
  return {
    schedule: (member) => void waiting.push(member),
    propagate() {
      do waiting.splice(random.below(waiting.length), 1)[0].run();
      while (waiting.length > 0 && random.chance(0.8));
      waiting.length = 0;
    },
  };
}

/** Removes the values without support, giving the default reason. */
function supports(variables: Var[], holds: (values: readonly number[]) => boolean) {
  const propagate = ([a, b]: readonly Domain[]) => {
    for (const v of a.values()) if (![...b.values()].some((w) => holds([v, w]))) a.remove(v);
    for (const w of b.values()) if (![...a.values()].some((v) => holds([v, w]))) b.remove(w);
    if ([...a.values()].every((v) => [...b.values()].every((w) => holds([v, w])))) return "entailed";
  };
  return api.propagator({ variables, holds, propagate });
}

/** `x < y`, giving facts. */
function less(x: Var, y: Var) {
  return api.propagator({
    variables: [x, y],
    holds: ([a, b]) => a < b,
    propagate([a, b]) {
      if (a.isFixed) b.remove(a.min, [[a, "=", a.min]]);
      if (!b.has(4) && b.max <= 4)
        a.setMax(2.5, [
          [b, "!=", 4],
          [b, "<=", 4],
        ]);
      a.setMax(b.max - 1, [[b, "<=", b.max]]);
      b.setMin(a.min + 1, [[a, ">=", a.min]]);
    },
  });
}

function randomCase(random: Random, variables: Var[], depth: number): Case {
  const [i, j, k] = [0, 0, 0].map(() => random.below(variables.length));
  const [x, y, z] = [i, j, k].map((index) => variables[index]);
  const g = 4 + random.below(2);
  const guard = variables[g] as BoolVar;
  const c = random.below(4);
  const odd = ([a, b]: readonly number[]) => (a + 2 * b + c + 9) % 3 !== 0;
  const leaves: (() => Case)[] = [
    () => [guard, (v) => v[g] === 1],
    () => [api.constraint("int_lin_le", [1, -2], [x, y], c - 2), (v) => v[i] - 2 * v[j] <= c - 2],
    () => [api.constraint("int_ne", x, c), (v) => v[i] !== c],
    () => [api.constraint("int_times", x, y, z), (v) => v[i] * v[j] === v[k]],
    () => [api.constraint("set_in", x, new Set([c, 2])), (v) => v[i] === c || v[i] === 2],
    () => [api.constraint("all_different_int", [x, y, z]), (v) => new Set([v[i], v[j], v[k]]).size === 3],
    () => [
      api.constraint(
        "table_int",
        [x, y],
        [
          [c, 1],
          [2, 0],
        ],
      ),
      (v) => [`${c} 1`, "2 0"].includes(`${v[i]} ${v[j]}`),
    ],
    () => [supports([x, y], odd), (v) => odd([v[i], v[j]])],
    () => [api.propagator({ variables: [x, y], holds: odd }), (v) => odd([v[i], v[j]])],
    () => [less(x, y), (v) => v[i] < v[j]],
  ];
  if (depth === 0 || random.chance(0.2)) return leaves[random.below(leaves.length)]();
  const [one, holds] = randomCase(random, variables, depth - 1);
  const parts = [[one, holds] as Case, randomCase(random, variables, depth - 1)].slice(
    random.chance(0.05) ? 2 : 0,
  );
  const conditions = parts.map(([condition]) => condition);
  const all = (v: number[]) => parts.every(([, test]) => test(v));
  const combinations: (() => Case)[] = [
    () => [api.and(conditions), all],
    () => [api.ordered(conditions), all],
    () => [api.group(() => erraticGroup(random), conditions), all],
    () => [api.or(conditions), (v) => parts.some(([, test]) => test(v))],
    () => [api.or(conditions), (v) => parts.some(([, test]) => test(v))],
    () => [api.not(one), (v) => !holds(v)],
    () => [api.reify(guard, one), (v) => holds(v) === (v[g] === 1)],
    () => [api.imply(guard, one), (v) => holds(v) || v[g] === 0],
  ];
  return combinations[random.below(combinations.length)]();
}

const assignments = DOMAINS.reduce<number[][]>(
  (rows, domain) => rows.flatMap((row) => domain.map((v) => [...row, v])),
  [[]],
);

it("solves nested conditions, custom ones among them, exactly as brute force does", async () => {
  let satisfiable = 0;
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const variables = DOMAINS.map((domain, i): Var => (i < 4 ? api.intVar(domain) : api.boolVar()));
    const cases = [0, 1].map(() => randomCase(random, variables, 3));
    const conditions = cases.map(([condition]) => condition);
    const expected = assignments.filter((values) => cases.every(([, holds]) => holds(values)));
    satisfiable += Number(expected.length > 0);

    const found: string[] = [];
    const mentionAll = variables.map((x) => api.constraint("int_le", x, 9));
    for await (const solution of api.solve([...conditions, ...mentionAll], { all: true })) {
      found.push(variables.map((x) => Number(solution.get(x))).join());
    }
    expect(found.sort(), `seed ${seed}`).toEqual(expected.map((values) => values.join()).sort());

    let best = -Infinity;
    for await (const { objective } of api.solve(conditions, { maximize: variables[1] as IntVar }))
      best = objective!;
    expect(best, `seed ${seed}`).toBe(Math.max(...expected.map((values) => values[1])));
  }
  expect(satisfiable).toBeGreaterThan(CASES / 4);
}, 0);
