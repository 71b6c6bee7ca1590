import { describe, expect, test } from "vitest";
import { presolve } from "../../src/presolve/index.js";
import { DEFAULT_OPTIONS, type SolverOptions } from "../../src/solver/options.js";
import { read } from "../support/solve.js";

/** `declarations` is like "0..9: x y; bool: a". Variables whose names are capitals are not printed. */
function run(declarations: string, constraints: string[], options: Partial<SolverOptions> = {}) {
  const variables = declarations.split("; ").flatMap((group) => {
    const [type, names] = group.split(": ");
    return names
      .split(" ")
      .map((name) => `var ${type}: ${name}${/^[A-Z]/.test(name) ? "" : " :: output_var"};`);
  });
  const model = read(
    [...variables, ...constraints.map((call) => `constraint ${call};`), "solve satisfy;"].join("\n"),
  );
  const result = presolve(model, { ...DEFAULT_OPTIONS, enumerate: true, ...options });
  const indexOf = (name: string) => model.variables.findIndex((variable) => variable.name === name);
  return {
    ...result,
    names: result.model.constraints.map(({ definition }) => definition.name),
    domainOf: (name: string) => result.domains[indexOf(name)].toString(),
    aliasOf(name: string) {
      const alias = result.substitutions[indexOf(name)];
      return alias && [alias.sign, alias.variable.name, alias.offset];
    },
  };
}

describe("an all_different", () => {
  const annotationsGiven = (others: string[], domain = "1..4", options = {}) =>
    run(
      `${domain}: w x y z; 0..9: t`,
      ["fzn_all_different_int([w,x,y,z])", ...others],
      options,
    ).model.constraints[0].annotations.map(({ name }) => name);

  test("is left to bounds when its variables are only compared and added up", () => {
    const others = ["int_lt(w,x)", "int_lin_eq([1,1,-1],[x,y,t],0)", "int_max(y,z,t)"];
    expect(annotationsGiven(others)).toEqual(["bounds"]);
    expect(annotationsGiven(others, "1..4", { without: ["rankings"] })).toEqual([]);
  });

  test.each([
    "int_ne(w,t)",
    "int_lin_eq([2,-1],[w,t],0)",
    "array_int_element(w,[4,0,9,2],t)",
    "fzn_all_different_int([w,t])",
  ])("keeps its clauses beside %s", (other) => expect(annotationsGiven([other])).toEqual([]));

  test("keeps its clauses on domains with holes", () => {
    expect(annotationsGiven([], "{1,2,4,5}")).toEqual([]);
  });
});

describe("simplification", () => {
  test("an offset becomes a view, and shares holes", () => {
    const { names, aliasOf, domainOf } = run("0..9: x; {1,3,20}: y", ["int_lin_eq([1,1],[x,y],5)"]);
    expect([names, aliasOf("y"), domainOf("x")]).toEqual([[], [-1, "x", 5], "{2, 4}"]);
  });

  test("a wide variable keeps only the values of its column in a table", () => {
    const { domainOf } = run("1..2: x; 0..99999: y", ["cpg_table_int([x,y],[1,70,2,5000,2,100000])"]);
    expect(domainOf("y")).toBe("{70, 5000}");
  });

  test("a Boolean is the root of its class", () => {
    expect(run("-5..5: x; bool: b", ["bool2int(b,x)"]).aliasOf("x")).toEqual([1, "b", 0]);
  });

  test("a relation and its complement share a Boolean", () => {
    const { names, aliasOf } = run("0..9: x y; bool: a b", [
      "int_le_reif(x,y,a)",
      "int_lin_le_reif([2,-2],[y,x],-1,b)",
    ]);
    expect([names, aliasOf("b")]).toEqual([["int_le_reif"], [-1, "a", 1]]);
  });

  test("equal calls share a result", () => {
    const { names, aliasOf } = run("1..9: x y; 0..99: p q", ["int_times(x,y,p)", "int_times(x,y,q)"]);
    expect([names, aliasOf("q")]).toEqual([["int_times"], [1, "p", 0]]);
  });

  test("only the tighter of two bounds on a sum stays, and two that meet are an equation", () => {
    const bounds = ["int_lin_le([1,1,1],[x,y,z],12)", "int_lin_le([2,2,2],[z,y,x],21)"];
    expect(run("0..9: x y z", bounds).model.constraints.map(({ line }) => line)).toEqual([5]);
    expect(run("0..9: x y z", [...bounds, "int_lin_le([-1,-1,-1],[x,y,z],-10)"]).names).toEqual([
      "int_lin_eq",
    ]);
  });

  test("x < y and y < x are refuted without creeping", () => {
    expect(run("int: x y", ["int_lt(x,y)", "int_lt(y,x)"]).infeasible).toBe(true);
  });

  test("a big M shrinks to what is needed", () => {
    const [{ args }] = run("0..9: x y; 0..1: b", ["int_lin_le([1,-1,1000],[x,y,b],1000)"]).model.constraints;
    expect([args[0], args[2]]).toEqual([[1, -1, 9], 9]);
  });

  test("sums and products of Booleans become clauses", () => {
    expect(run("0..1: a b c", ["int_lin_le([-3,-2,5],[a,b,c],3)"]).names).toEqual(["bool_clause"]);
    expect(run("0..1: a b c", ["int_times(a,b,c)"]).names).toEqual(["array_bool_and"]);
  });

  test("a multiple is replaced in sums, and then goes", () => {
    const { model } = run("0..9: x y z; 0..99: W", ["int_times(x,3,W)", "int_lin_le([1,1,1],[W,y,z],30)"]);
    expect(model.constraints.map(({ args }) => args[0])).toEqual([[3, 1, 1]]);
  });

  test("constraints placed in groups stay as written", () => {
    expect(run("0..9: x y", ['int_eq(x,y) :: group("g")']).names).toEqual(["int_eq"]);
  });

  test("a chain of 100,000 aliases is one class", () => {
    const names = Array.from({ length: 100_000 }, (_, i) => `x${i}`);
    const links = names.slice(1).map((name, i) => `int_lin_eq([1,-1],[${name},${names[i]}],1)`);
    expect(run(`0..200000: ${names.join(" ")}`, links.reverse()).aliasOf("x99999")).toEqual([
      1,
      "x0",
      99_999,
    ]);
  });
});

describe("relaxation", () => {
  const either = ["int_le_reif(x,y,A)", "int_eq_reif(y,z,B)", "bool_clause([A],[B])"];

  test("each reification keeps the half that is used", () => {
    expect(run("0..9: x y z; bool: A B", either).names).toEqual([
      "int_le_imp",
      "int_lin_ne_imp",
      "bool_clause",
    ]);
  });

  test("printed Booleans stay exact when enumerating", () => {
    const printed = either.map((call) => call.replace(/[AB]/g, (name) => name.toLowerCase()));
    expect(run("0..9: x y z; bool: a b", printed).names).toEqual([
      "int_le_reif",
      "int_eq_reif",
      "bool_clause",
    ]);
  });

  test("a relation on one variable stays a literal", () => {
    expect(run("0..9: x; bool: A b", ["int_le_reif(x,3,A)", "bool_clause([A,b],[])"]).names[0]).toBe(
      "int_le_reif",
    );
  });

  test("unused definitions go, but not those that can fail", () => {
    const unused = ["int_times(x,y,P)", "int_le_reif(P,x,A)"];
    expect(run("0..9: x y; 0..81: P; bool: A", unused).names).toEqual([]);
    expect(run("0..9: x y; 0..80: P; bool: A", unused).names).toEqual(["int_times"]);
    expect(run("0..9: x y; 0..81: Q", ["int_div(x,y,Q)"]).names).toEqual(["int_div"]);
  });
});

describe.each([true, false])("bounds, with presolve %s", (isOn) => {
  const infer = (declarations: string, constraints: string[]) =>
    run(declarations, constraints, { presolve: isOn });

  test("are inferred through definitions in any order", () => {
    const calls = ["int_abs(s,a)", "int_lin_eq([1,1,-1],[p,x,s],0)", "int_times(x,y,p)"];
    const { domainOf, assumed } = infer("int: a s p; -3..1000000: x y", calls);
    expect([domainOf("a"), assumed]).toEqual(["{0..1000001000000}", []]);
  });

  test("leave room beyond a finite end, and results get what their operands need", () => {
    const { domainOf, assumed } = infer("int: p x; 0..10: y", ["int_le(5000000000,x)", "int_times(x,y,p)"]);
    expect(assumed.map(({ variable }) => variable.name)).toEqual(["x"]);
    expect([domainOf("x"), domainOf("p")]).toEqual(["{5000000000..15000000000}", "{0..150000000000}"]);
  });

  test("stop at 2^52 when they follow from an assumption", () => {
    const { domainOf, assumed } = infer("int: x y p", ["int_times(x,y,p)"]);
    expect([domainOf("p"), assumed.length]).toEqual([`{-${2 ** 52}..${2 ** 52}}`, 3]);
  });

  test("that can pass 2^52 are cut there, and refused by name if they must", () => {
    const { domainOf, assumed } = infer("0..1000000000000: x; int: p", ["int_times(x,x,p)"]);
    expect([domainOf("p"), assumed]).toMatchObject([`{0..${2 ** 52}}`, [{ low: -Infinity, high: 2 ** 52 }]]);
    expect(infer("0..9000000000000000000: x", ["int_le(x,7)"]).domainOf("x")).toBe("{0..7}");
    expect(() => infer("100000000..200000000: x; int: p", ["int_times(x,x,p)"])).toThrow(/^p must pass/);
  });

  test("are not rounded where terms pass 2^53", () => {
    const { domains, infeasible } = infer("4000000000000001..4000000000000002: x y; int: d", [
      "int_lin_eq([7,-7,-1],[x,y,d],0)",
    ]);
    expect([infeasible, domains[2].has(7), domains[2].has(-7)]).toEqual([false, true, true]);
  });
});
