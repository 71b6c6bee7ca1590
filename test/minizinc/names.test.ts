import { expect, it } from "vitest";
import { namingRewrite } from "../../src/minizinc/rewriting/names.js";

it("describes arrays and enum variables, with enums from any file, and nothing else", () => {
  const model = `array[1..3] of var WORK: duty; var SHIFT: first :: add_to_output; array[1..2, SHIFT] of var bool: open;
    var 1..3: plain; array[1..2] of var opt SHIFT: maybe; array[1..2] of SHIFT: given; var SHIFT: after(var SHIFT: s) = s;`;
  const rewritten = namingRewrite([model, "enum SHIFT; set of SHIFT: WORK;"])(model);
  const notes = rewritten.split("cpg_names(").slice(1);
  expect(notes.map((note) => [/\w+/.exec(note)![0], note.includes("cpg_i in SHIFT")])).toEqual([
    ["duty", true],
    ["first", true],
    ["open", false],
  ]);
  expect(rewritten.split("\n")).toHaveLength(2);
});
