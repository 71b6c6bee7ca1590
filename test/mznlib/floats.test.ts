import { expect, it } from "vitest";
import { solveFloats } from "../fuzz/float-models.js";
import { compile } from "../support/minizinc.js";

it("solves what the compiler makes of floats", async () => {
  const flatZinc = await compile(`
    var 0..9: n; var 0.0..1.0 union 2.0..3.5: x; var 0.0..5.0: y; var 1..2: i; var bool: b;
    array [1..2, 1..2] of var float: table = [| x, 0.5 | y, 0.25 |];
    constraint n / 3 <= 1.0 /\\ 0.1 * n <= 0.3;
    constraint b <-> y in {1.0, 2.5};
    constraint b \\/ let { var 0.0..1.0 union 8.0..9.0: t = x + y } in t < 0.5;
    constraint if x > 1.0 then sqrt(x) <= 1.5 else abs(x - y) >= 9.0 endif;
    solve maximize n + x + max([table[i, 1], 0.1, table[i, 2]]);`);
  const { status, objective } = solveFloats(flatZinc);
  expect(status).toBe("optimal");
  expect(objective).toBeCloseTo(3 + 2.25 + 2.5, 5);
}, 60_000);
