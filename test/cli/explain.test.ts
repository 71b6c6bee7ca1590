import { expect, it } from "vitest";
import { file, fznCpg } from "../support/command.js";

const CLASH = "% These constraints clash. Leave out any one, and the others have a solution:";
const REPAIR = "% The model has a solution without these, the fewest that were found:";

it("names constraints that the compiler would fold away, merge or find false, in included files too", async () => {
  file("fixed.mzn", "% Settled already.\nconstraint room[Maths] = room[Art];\n");
  const model = `include "fixed.mzn"; include "cpgroups.mzn";
    enum LESSON = {Art, Maths, Music};
    array[LESSON] of var 1..3: room;
    constraint :: "upstairs" forall(l in LESSON)(room[l] >= 2);
    constraint forall(l in LESSON where l != Art)(room[l] != 2) :: group("quiet");
    constraint :: "no art in 3" room[Art] != 3;
    constraint :: "harmless" room[Music] >= room[Art];`;
  const { stdout, exitCode } = await fznCpg(["--explain", file("rooms.mzn", model)]);
  const [clash, repair] = stdout.split(`${REPAIR}\n`).map((text) => text.trimEnd().split("\n"));
  expect([exitCode, ...clash.slice(0, 2)]).toEqual([0, "=====UNSATISFIABLE=====", CLASH]);
  const items = clash.slice(2).map((line) => line.slice(4));
  expect(items.sort()).toEqual([
    "fixed.mzn:2",
    "no art in 3",
    "quiet, l = Maths",
    expect.stringMatching(/^upstairs, l = (Art|Maths)$/),
  ]);
  expect(repair).toHaveLength(1);
});

it("explains FlatZinc by names, paths and lines, and prints the core first", async () => {
  const path =
    'mzn_path("dir/m.mzn|7|1|7|9|ca|forall;dir/m.mzn|7|1|7|9|ac;dir/m.mzn|7|2|7|2|i=N;dir/m.mzn|7|3|7|9|ca|f;")';
  const { stdout } = await fznCpg([
    "--explain",
    file(
      "m.fzn",
      `var 1..9: x; var 1..9: y; var 1..9: z; var bool: b;
      constraint int_lt(x, y) :: mzn_constraint_name("first\\nline");
      constraint int_lt(y, z) :: ${path.replace("N", "1")};
      constraint int_lt(x, 9) :: ${path.replace("N", "2")};
      constraint int_lt(z, x);
      solve :: assume([b]) satisfy;`,
    ),
  ]);
  expect(stdout.split("\n").slice(0, 7)).toEqual([
    "%%%mzn-core: []",
    "=====UNSATISFIABLE=====",
    CLASH,
    "%   first line",
    "%   m.mzn:7, i = 1",
    "%   int_lt on line 5 of the FlatZinc",
    REPAIR,
  ]);
  expect(stdout).toContain("For the full answer");
});
