// Random MiniZinc models: formulas over the standard library's globals and over partial expressions.
import { IntSet } from "../../src/kernel/int-set.js";
import type { Random } from "../../src/kernel/random.js";

export interface MiniZincModel {
  readonly declarations: string;
  readonly constraints: readonly string[];
  readonly goal?: { readonly method: "minimize" | "maximize"; readonly of: string };
}

/**
 * Calls of globals. Each `$name` is filled in afresh: I an integer expression, V a variable or constant, N and P a
 * small constant and a positive one, S a set of constants, T a set variable. `$Vs` is an array of three `$V`, and so on.
 */
const REIFIABLE = `
  all_different(x); all_different($Is); alldifferent_except_0($Vs); all_equal($Vs); increasing($Vs); decreasing($Bs);
  strictly_increasing($Vs); among($V, $Vs, $S); count($Vs, $V, $V); count_geq($Vs, $N, $V); count_neq($Vs, $V, $N);
  global_cardinality($Vs, [1, 2], [$V, $V]); global_cardinality($Vs, [0, 2], [0, 1], [$P, $P]); nvalue($V, $Vs);
  lex_less($Vs, $Vs); lex_lesseq($Bs, $Bs); member($Vs, $V);
  table($Vs, array2d(1..4, 1..3, $Ns ++ $Ns ++ $Ps ++ $Ps));
  bin_packing($P + 1, $Vs, $Ps); disjunctive($Vs, $Ps); diffn($Vs, $Vs, $Ps, $Ps); cumulative($Vs, $Ps, $Ps, $P + 1)`;
/** The standard library, which is the oracle's, cannot reify these, or gets it wrong. */
const ROOT_ONLY = `
  value_precede(1, 2 + $N, $Vs); seq_precede_chain($Vs); value_precede_chain([2, 1, 3], $Vs);
  sliding_sum($N, 4, 2, $Vs); circuit(x); subcircuit(x); inverse(x, $Vs); sort($Vs, $Vs); symmetric_all_different(x); alldifferent_except($Vs, $S);
  regular($Vs, 2, 3, array2d(1..2, 1..3, [$Q, $Q, $Q, $Q, $Q, $Q]), 1, 1..2); global_cardinality_closed($Vs, [1, 2, 3], $Vs);
  cost_regular($Vs, 2, 3, array2d(1..2, 1..3, [$Q, $Q, $Q, $Q, $Q, $Q]), 1, 1..2, array2d(1..2, 1..3, $Ns ++ $Ns), $I + 3);
  cumulative($Vs, [abs($V), $P, $P], [$P, abs($V), $P], abs($V) + 2); disjunctive_strict($Vs, [abs($V), $P, 0]);
  diffn($Vs, $Vs, [abs($V), $P, $P], $Ps); bin_packing_load([$I, $I, $I], $Vs, $Ps); arg_max($Vs) = $V; arg_min($Vs) = $V;
  knapsack($Ps, $Ps, $Vs, $I + 5, $I + 5); connected([1, 2, 1], [2, 3, 3], $Bs, $Bs); dag([1, 2, 3], [2, 3, 1], $Bs, $Bs);
  dpath(3, 3, [1, 2, 1], [2, 3, 3], $V, $V, $Bs, $Bs); dreachable(3, 3, [1, 2, 3], [2, 3, 1], $V, $Bs, $Bs);
  tree(3, 3, [1, 2, 1], [2, 3, 3], $V, $Bs, $Bs)`;
const INTEGERS = `$V + $V; $V - $I; $N * $V; $V * $V; $I div $V; $I mod $V; abs($I); max($V, $I); min($Vs); x[$V]; $Ns[$V];
  sum($Vs); bool2int($F); if $F then $V else $I endif; card($T); array2d(1..2, 0..2, $Vs ++ $Ns)[$V, $V]`;
const RELATIONS = `$I = $I; $I != $I; $I <= $I; $V + $P <= $V; $V < $V; $V = $N; $V in $S; $V in $T; $T subset $S; $T != $S; $B`;
const CONNECTIVES = `$F \\/ $F; $F \\/ $F; $F \\/ $F \\/ $F; ($F /\\ $F) \\/ ($F /\\ $F); $F -> $F; $B <-> $F; $F xor $F; not $F`;

/** Names whose file is not `name.mzn`. */
const FILES: Record<string, string> = { dpath: "path", dreachable: "reachable" };
const NOT_GLOBALS = /^(abs|min|max|sum|card|bool2int|array[12]d|forall)$/;

export function miniZincModel(random: Random): MiniZincModel {
  const first = random.pick([1, 1, 1, 0]);
  const variables = ["y", "z", ...[0, 1, 2].map((i) => `x[${first + i}]`)];
  const three = (name: string) =>
    name === "V" && random.chance(0.8)
      ? random.shuffle([...variables]).slice(2)
      : [0, 1, 2].map(() => fillers[name]());
  let depth = 0;
  const expand = (templates: string): string => {
    depth++;
    const text = random
      .pick(templates.split(";"))
      .trim()
      .replace(/\$([A-Z])(s?)/g, (_, name: string, plural) =>
        plural ? `[${three(name).join(", ")}]` : fillers[name](),
      );
    depth--;
    return `(${text})`;
  };
  const fillers: Record<string, () => string> = {
    N: () => `${random.between(0, 3)}`,
    P: () => `${random.between(1, 3)}`,
    Q: () => `${random.pick([0, 1, 1, 2, 2])}`,
    S: () => `{${IntSet.of([0, 1, 2].map(() => random.between(0, 3))).values()}}`,
    T: () => "s",
    B: () => random.pick(["a", "b", "a", "b", "(not a)", `(y > 0)`, `(x[${first}] = 1)`, "(1 in s)", "true"]),
    V: () => (random.chance(0.1) ? fillers.N() : random.pick(variables)),
    I: () => (depth > 3 || random.chance(0.55) ? fillers.V() : expand(INTEGERS)),
    F: () =>
      expand(
        depth < 2 && random.chance(0.3)
          ? CONNECTIVES
          : depth < 3 && random.chance(0.4)
            ? REIFIABLE
            : RELATIONS,
      ),
  };
  const declarations = `array[${first}..${first + 2}] of var ${first}..${first + 2}: x;
var ${random.pick(["-1..1", "{-2, 0, 3}", "0..2"])}: y;
var ${random.pick(["1..3", "{1, 3}", "0..2"])}: z;
var bool: a;
var bool: b;
var set of ${random.pick(["{1}", "1..2"])}: s;`;
  const constraints = Array.from({ length: random.between(2, 4) }, (_, i) =>
    expand(i === 0 && random.chance(0.6) ? random.pick([ROOT_ONLY, ROOT_ONLY, REIFIABLE]) : CONNECTIVES),
  );
  const method = random.pick(["minimize", "maximize"] as const);
  return {
    declarations,
    constraints,
    goal: random.chance(0.3) ? { method, of: expand("$V + $P * $V - $V") } : undefined,
  };
}

/** One model's part of a file. Its output is `shown`: first the objective, last a free entry that keeps it a variable. */
function part({ declarations, constraints, goal }: MiniZincModel, index: number) {
  const text = `${declarations}
${constraints.map((constraint) => `constraint ${constraint};\n`).join("")}array[1..11] of var -99..99: shown :: add_to_output;
constraint forall(i in 1..10)(shown[i] = ([${goal?.of ?? 0}, y, z, a, b, 1 in s, 2 in s] ++ array1d(x))[i]);
constraint shown[11] in 0..1;
`;
  return text.replace(/\b([xyzabs]|shown)\b/g, `$1_${index}`);
}

/** Independent models in one file, with their names numbered and without their goals. */
export function toMiniZinc(models: readonly MiniZincModel[]) {
  const parts = models.map(part).join("");
  const globals = [...new Set(parts.match(/\w+(?=\()/g))].filter((name) => !NOT_GLOBALS.test(name));
  return `${globals.map((name) => `include "${FILES[name] ?? name}.mzn";\n`).join("")}${parts}solve satisfy;\n`;
}
