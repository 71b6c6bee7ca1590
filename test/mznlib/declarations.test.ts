import { expect, it } from "vitest";
import { readFolder } from "../../src/minizinc/node/library.js";
import { DEFINITIONS, findDefinition } from "../../src/constraints/registry.js";
import { DIRECTIVES } from "../../src/flatzinc/read/directives.js";
import { fileURLToPath } from "node:url";

const files = Object.entries(readFolder(fileURLToPath(new URL("../../mznlib", import.meta.url)), "mznlib"));

/** `array [int] of var int: xs` as `var int[]`. */
function typeOf(parameter: string) {
  const [, array, type] = /^\s*(array *\[int\] of )?(.*?) *:/s.exec(parameter)!;
  return type.replace("set of int", "set") + (array ? "[]" : "");
}

const predicates = files.flatMap(([file, content]) => {
  const text = Buffer.from(content)
    .toString()
    .replace(/\/\*.*?\*\/|%[^\n]*/gs, "");
  return [...text.matchAll(/predicate (\w+)\(([^)]*)\)\s*(.)/g)].map(([, name, parameters, next]) => ({
    file,
    name,
    parameters,
    isNative: next === ";",
  }));
});
const native = predicates.filter(({ name, isNative }) => isNative && !name.includes("float"));
const nativeNames = native.map(({ name }) => name);

it("declares only what the solver defines, with the same parameters", () => {
  expect(native.length).toBeGreaterThan(100);
  for (const { file, name, parameters } of native) {
    const signature = parameters.replace(/,\s*$/, "").split(",").map(typeOf);
    expect(
      (findDefinition(name, signature.length) ?? DIRECTIVES.get(name))?.signature,
      `${name} in ${file}`,
    ).toEqual(signature);
  }
});

it("declares everything that is not a standard builtin", () => {
  const names = DEFINITIONS.map(({ name }) => name).filter((name) => /^(fzn|cpg)_/.test(name));
  expect(names.filter((name) => !nativeNames.includes(name))).toEqual([]);
});

it("declares the reified form of every global", () => {
  const names = DEFINITIONS.filter(({ reference }) => reference).map(({ name }) => `${name}_reif`);
  expect(names.filter((name) => !nativeNames.includes(name))).toEqual([]);
});

it("declares no half-reified form, which MiniZinc would misuse", () => {
  expect(predicates.filter(({ name }) => name.endsWith("_imp")).map(({ file }) => file)).toEqual([]);
});
