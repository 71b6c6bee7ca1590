import { describe, expect, test } from "vitest";
import { formatSolution } from "../../../src/flatzinc/output.js";
import { readModel } from "../../../src/flatzinc/read/index.js";
import { InputError } from "../../../src/kernel/errors.js";
import { Random } from "../../../src/kernel/random.js";
import { findViolation } from "../../../src/model/check-solution.js";
import { Annotation, type Model } from "../../../src/model/model.js";
import { outputVariables } from "../../../src/model/values.js";
import { read } from "../../support/solve.js";

const TEXT = `% café
predicate other(array [int] of var int: xs:: promise_ctx_antitone :: note(1), var set of 1..3: s, 0.0..1.5: f, array [1..2,int] of {1,2}: t);
array [1..2] of int: weights = [0x10, -0o7];
float: rate = 1.5e-3;
var {1,3,4}: __proto__ :: output_var :: mzn_path("a;\\"b");
var int: y ::var_is_introduced :: is_defined_var;
var 0..9: z :: output_var = y;
var bool: b;
var set of 1..2: s :: output_var;
array [1..2] of var int: xs :: output_array([0..0,2..3]) = [__proto__, 7];
constraint int_lin_le_reif(weights, [xs[1], z], 9007199254740991, b) :: defines_var(b) :: ctx_pos :: group("é");
constraint set_in(y, -infinity..2 union 4..infinity);
solve :: int_search(xs, first_fail, indomain_min) :: restart_geometric(1.5, 100) minimize z;
`;

const JSON_MODEL = {
  variables: {
    ["__proto__"]: {
      type: "int",
      domain: [
        [1, 1],
        [3, 4],
      ],
    },
    z: { type: "int", domain: [[0, 9]], rhs: "y" },
    y: { type: "int", introduced: true, defined: true },
    b: { type: "bool" },
    s: { type: "set of int", domain: [[1, 2]] },
  },
  arrays: {
    weights: { a: [16, -7] },
    xs: {
      a: ["__proto__", 7],
      ann: [{ id: "output_array", args: [[{ set: [[0, 0]] }, { set: [[2, 3]] }]] }],
    },
  },
  constraints: [
    {
      id: "int_lin_le_reif",
      args: ["weights", ["__proto__", "z"], 9007199254740991, "b"],
      ann: ["ctx_pos", { id: "group", args: [{ string: "é" }] }],
      defines: "b",
    },
    {
      args: [
        "y",
        {
          set: [
            ["-infinity", 2],
            [4, "infinity"],
          ],
        },
      ],
      id: "set_in",
    },
  ],
  output: ["__proto__", "z", "s", "xs"],
  solve: {
    method: "minimize",
    objective: "z",
    ann: [
      { id: "int_search", args: ["xs", "first_fail", "indomain_min"] },
      { id: "restart_geometric", args: [1.5, 100] },
    ],
  },
  version: "1.0",
};

/** MiniZinc writes infinities bare. */
const jsonOf = (model: object) => JSON.stringify(model, null, 1).replace(/"(-?infinity)"/g, "$1");

/** All of a model but its places. */
function summary({ variables, constraints, outputs, objective, search }: Model) {
  const named = variables.map(({ name, domain, isIntroduced }) => [name, domain.toString(), isIntroduced]);
  const calls = constraints.map(({ definition, args, defines, annotations }) => [
    definition.name,
    args,
    defines,
    annotations,
  ]);
  return JSON.stringify([named, calls, outputs, objective, search], (key, value: unknown) =>
    key === "label" ? undefined : value,
  );
}

function faultOf(text: string) {
  try {
    read(text);
  } catch (error) {
    if (error instanceof InputError) return `${error.place?.line}:${error.place?.column} ${error.message}`;
    throw error;
  }
}

describe("the text form", () => {
  const model = read(TEXT);
  const [first, y, b] = model.variables;

  test("declares variables, and an alias narrows what it names", () => {
    expect(model.variables.map(({ name, domain }) => `${name} ${domain.toString()}`)).toEqual([
      "__proto__ {1, 3..4}",
      "y {0..9}",
      "b {0..1}",
      "1 in s {0..1}",
      "2 in s {0..1}",
    ]);
    expect(model.objective).toEqual({ direction: "minimize", term: y });
  });

  test("keeps arguments, places and the annotations that matter", () => {
    const [{ args, line, column, defines, annotations }, membership] = model.constraints;
    expect(args).toEqual([[16, -7], [first, y], 2 ** 53 - 1, b]);
    expect([line, column, defines, annotations]).toEqual([11, 1, b, [new Annotation("group", ["é"])]]);
    expect(membership.args[1]).toMatchObject({ edges: [-Infinity, 2, 4, Infinity] });
    expect(model.search[1]).toEqual(new Annotation("restart_geometric", [1.5, 100]));
  });

  test("prints and checks solutions", () => {
    const values = Float64Array.of(3, -0, 1, 0, 1);
    expect(formatSolution(model, values)).toBe(
      "__proto__ = 3;\nz = 0;\ns = {2};\nxs = array2d(0..0, 2..3, [3, 7]);\n",
    );
    expect(outputVariables(model).map(({ index }) => index)).toEqual([0, 1, 3, 4]);
    expect(findViolation(model, values)).toBeUndefined();
    expect(findViolation(model, values.with(0, 2))).toBe("__proto__ = 2 is outside its domain {1, 3..4}");
    expect(findViolation(model, values.with(2, 0))).toBe("int_lin_le_reif on line 11 does not hold");
  });

  test("prints Booleans, floats and empty arrays", () => {
    const constants =
      read(`var bool: b :: output_var = true; array [1..2] of var float: f :: output_array([1..2]) = [1.0, 0.25];
      array [1..0] of var int: e :: output_array([1..0, 1..3]) = []; solve satisfy;`);
    expect(formatSolution(constants, new Float64Array())).toBe(
      "b = true;\nf = array1d(1..2, [1.0, 0.25]);\ne = array2d(1..0, 1..3, []);\n",
    );
  });

  test("a constant outside its declared domain leaves no solution", () => {
    expect(findViolation(read("var 1..3: x = 4; solve satisfy;"), new Float64Array())).toMatch(/line 1/);
  });
});

test("JSON gives the same model, with its keys in any order", () => {
  const expected = summary(read(TEXT));
  expect(summary(read(jsonOf(JSON_MODEL)))).toBe(expected);
  expect(summary(read(jsonOf(Object.fromEntries(Object.entries(JSON_MODEL).reverse()))))).toBe(expected);
});

describe.each([
  ["text", TEXT],
  ["JSON", jsonOf(JSON_MODEL)],
])("%s", (_, text) => {
  const utf32 = (content: string) =>
    Buffer.from(Uint32Array.from(content, (letter) => letter.codePointAt(0)!).buffer);

  test.each([
    ["a byte-order mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["unmarked UTF-16", Buffer.from(text, "utf16le")],
    ["UTF-32", utf32(`\uFEFF${text}`)],
    ["Latin-1", Buffer.from(text, "latin1")],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
    ["no final newline", Buffer.from(text.trim())],
  ])("reads the same with %s", (_, bytes) => {
    const [model, clean] = [readModel(bytes), read(text)];
    expect([summary(model), model.constraints[1].line]).toEqual([summary(clean), clean.constraints[1].line]);
  });

  test("cut short anywhere is a located error", () => {
    for (let end = 0; end < text.trim().length; end++)
      expect(faultOf(text.slice(0, end))).toMatch(/^\d+:\d+ /);
  });

  test("mutated is a model or a located error", () => {
    const random = new Random(1);
    const tokens = text.match(/\w+|\s+|./g)!;
    for (let i = 0; i < 3000; i++) {
      const mutant = [...tokens];
      for (let n = random.between(1, 2); n > 0; n--) {
        mutant.splice(
          random.below(mutant.length),
          random.below(3),
          random.pick(["", "\0", "null", "1e9", ...tokens]),
        );
      }
      expect(faultOf(mutant.join("")) ?? "1:1 ").toMatch(/^\d+:\d+ /);
    }
  });
});

test.each([
  ["", "1:1 the file is empty: a model needs at least a solve item"],
  ["var bool: b;\n", "2:1 the file ends without a solve item"],
  ["var bool: b\nsolve satisfy;", "2:1 expected ';' but found 'solve'"],
  ["var bool: b;\n var int: b;", "2:2 b is declared twice"],
  ["/* é */ constraint int_le(1, why);", "1:30 why is not declared"],
  ["constraint int_le(1);", "1:1 int_le takes 2 arguments, not 1"],
  ["constraint int_le(1, true);", "1:1 argument 2 of int_le must be var int, not bool"],
  ["constraint int_le(1, 1.5);", "1:1 argument 2 of int_le must be var int, not float"],
  [
    "var int: x; constraint int_lin_le([x], [x], 1);",
    "1:13 argument 1 of int_lin_le must be array of int, not array of var int",
  ],
  ["constraint int_lin_le([1], [], 1);", "1:1 int_lin_le: it has 1 coefficients for 0 variables"],
  ["constraint constructor(1);", /^1:1 unknown constraint constructor;/],
  ["constraint all_different_int([]);", /^1:1 unknown constraint all_different_int; .* recompile/],
  ["constraint fzn_cumulative([]);", /^1:1 fzn_cumulative takes 4 arguments, not 1; .* recompile/],
  ['include "globals.mzn";', /^1:1 .*'include'; .* MiniZinc .* \.mzn$/],
  ["constraint gecode_int_pow(1);", /^1:1 unknown constraint gecode_int_pow; .* recompile/],
  ["var float: f; constraint float_le(f, +infinity);", "1:15 argument 2 of float_le must be finite"],
  ["float: f = -infinity;", "1:1 f must be finite"],
  ["var float: f; constraint float_le(f, nan);", "1:38 nan is not declared"],
  ["float: f = 1e999;", "1:12 the number 1e999 is too large"],
  ["var float: f; constraint int_le(f, 1);", "1:15 argument 1 of int_le must be var int, not var float"],
  ["var set of 0.0..1.0: s;", "1:1 a set variable cannot hold floats"],
  ["int: n = 9007199254740993;", /^1:10 the number 9007199254740993 is too large/],
  ["var set of {9007199254740993}: s;", /^1:1 the elements of s are too large/],
  ['{"arrays": {"a": {"a": [-9007199254740993]}}}', /^1:25 the number -9007199254740993 is too large/],
  ["array [1..3] of int: a = [1];", "1:1 a is declared with 3 elements but has 1"],
  ["array [1..1] of var int: a :: output_array([1..2]) = [1];", /^1:1 output_array of a must/],
  ["var set of 1..1000000000: s;", /^1:1 a set here has more than 1000000 possible elements/],
  ["array [1..1000000000] of var int: a;", "1:1 the model has more than 20000000 variables"],
  [`solve :: ${"f(".repeat(100_000)}`, /^1:\d+ brackets are nested more than 500 deep/],
  [`{"x": ${"[".repeat(100_000)}`, /^1:\d+ brackets are nested more than 500 deep/],
  ['{"variables": {"x": {"type": "int", "rhs": "x"}}}', /^1:\d+ x is not declared/],
  ["solve satisfy; var int: x;", "1:16 expected the end of the file after the solve item but found 'var'"],
])("fault %#", (text, expected) => {
  if (typeof expected === "string") expect(faultOf(text)).toBe(expected);
  else expect(faultOf(text)).toMatch(expected);
});

test("100,000 aliases, each naming a later one, resolve to one variable", () => {
  const aliases = Array.from({ length: 100_000 }, (_, i) => `"x${i}": {"type": "int", "rhs": "x${i + 1}"},`);
  const model = read(
    `{"variables": {${aliases.join("")} "x100000": {"type": "int"}}, "output": ["x0"], "solve": {"method": "satisfy"}}`,
  );
  expect(outputVariables(model).map(({ name }) => name)).toEqual(["x100000"]);
});
