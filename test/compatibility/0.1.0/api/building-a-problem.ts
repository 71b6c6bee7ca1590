import { constraint, intVar, or, solve } from "cpgroups";

const [first, second, end] = [intVar(1, 10), intVar(1, 10), intVar(0, 20)];
const before = (a: typeof first, length: number, b: typeof first) =>
  constraint("int_lin_le", [1, -1], [a, b], -length);
const problem = [
  or([before(first, 6, second), before(second, 7, first)]),
  before(first, 6, end),
  before(second, 7, end),
];

let best;
for await (const solution of solve([...problem, constraint("int_ne", first, 1)], { minimize: end }))
  best = solution;
console.log(best?.get(first), best?.get(second), best?.objective);
