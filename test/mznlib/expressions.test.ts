// The builtins that mznlib declares change how MiniZinc flattens any expression.
import { Random } from "../../src/kernel/random.js";
import { checkContexts } from "./contexts.js";

/** Few leaves, so that the same subexpression turns up in different contexts. */
function randomFormula(random: Random) {
  const integer = (depth: number): string => {
    if (depth <= 0) return random.pick(["x", "y", "z", "x", "y", "1"]);
    const [a, b] = [integer(depth - 1), integer(depth - 2)];
    const c = formula(depth - 1);
    return random.pick([
      `(${a} + ${b})`,
      `(${a} - 2 * ${b})`,
      `(${a} * ${b})`,
      `(${a} div y)`,
      `max([${a}, ${b}, z])`,
      `[${a}, ${b}][z]`,
      `[| ${a}, y | 2, ${b} |][x, z]`,
      `bool2int(${c})`,
      `(${a} - bool2int(${c}))`,
      `sum([${c}, p, x < y])`,
      `if ${c} then ${a} else ${b} endif`,
    ]);
  };
  const formula = (depth: number): string => {
    if (depth <= 0)
      return random.pick(["p", "q", "(x < y)", "(y = z)", "(x != 1)", "(x + y <= z)", "(z in {0, 2})"]);
    const [a, b] = [formula(depth - 1), formula(depth - 1)];
    return random.pick([
      ...["/\\", "\\/", "/\\", "\\/", "->", "<->", "xor", "<", "!="].map(
        (operator) => `(${a} ${operator} ${b})`,
      ),
      ...["=", "!=", "<=", ">"].map(
        (operator) => `(${integer(depth - 1)} ${operator} ${integer(depth - 2)})`,
      ),
      `(not ${a})`,
      `[${a}, ${b}, q][x + 1]`,
      `if ${formula(0)} then ${a} else ${b} endif`,
    ]);
  };
  // Never unsatisfiable, which would fail the whole batch.
  return `(${formula(3)} /\\ r) \\/ (not r /\\ x = 0)`;
}

checkContexts("formulas that MiniZinc gets wrong if it may half-reify", [
  "r /\\ not (y - bool2int(x + y <= z) <= x) \\/ not r /\\ x = 0",
  "r /\\ not (y - bool2int(disjunctive([x, z], [1, 2])) <= x) \\/ not r /\\ x = 0",
  "r /\\ sum([p \\/ z in {0, 2}, p, x < y]) <= max([x, x, z]) \\/ not r /\\ x = 0",
  "r /\\ (y != 1) < (y = z -> x + y <= z) \\/ not r /\\ x = 0",
]);

const count = 20 * Number(process.env.CASES ?? 1);
for (let start = 0; start < count; start += 20) {
  const formulas = Array.from({ length: 20 }, (_, i) => randomFormula(new Random(start + i + 1)));
  checkContexts(`random formulas from ${start + 1}`, formulas);
}
