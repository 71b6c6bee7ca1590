import { boolVar, constraint, type Domain, type IntVar, intVar, propagator, reify, solve } from "cpgroups";

/** |x - y| >= gap */
function apart(x: IntVar, y: IntVar, gap: number) {
  const push = (a: Domain, b: Domain) => {
    // If b cannot be far enough below a, it is above.
    if (b.min > a.max - gap)
      b.setMin(a.min + gap, [
        [a, ">=", a.min],
        [a, "<=", a.max],
        [b, ">=", b.min],
      ]);
    // With no facts given, the whole domains are the reason.
    if (b.max < a.min + gap) b.setMax(a.max - gap);
  };
  return propagator({
    variables: [x, y],
    holds: ([a, b]) => Math.abs(a - b) >= gap,
    propagate([a, b]) {
      push(a, b);
      push(b, a);
      if (a.min - b.max >= gap || b.min - a.max >= gap) return "entailed";
    },
  });
}

const [x, y, isFar] = [intVar(1, 4), intVar(1, 4), boolVar()];
const lines = [];
for await (const solution of solve([reify(isFar, apart(x, y, 2)), constraint("int_lt", x, y)], {
  all: true,
})) {
  lines.push(`${solution.get(x)} ${solution.get(y)} ${solution.get(isFar)}`);
}
console.log(lines.sort().join(", "));
