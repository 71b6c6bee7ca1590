import { expect, it } from "vitest";
import { withGuards } from "../../src/minizinc/rewriting/guards.js";

/** Each guarded expression as `<name|label|expression>`. */
function rewritten(source: string) {
  return withGuards(source, "m.mzn")
    .replace('include "cpg_tools.mzn"; ', "")
    .replace(/\(cpg_guard\((.*?), "((?:\w+ = \\\(\w+\)(?:, )?)*)"\) -> \(/g, (_, name, label) => {
      return `<${name}|${label.replace(/ = \\\(\w+\)/g, "")}|`;
    });
}

it.each([
  ["constraint x < y", 'constraint <"m.mzn:1"||x < y))'],
  ['constraint :: "a;\\("(")" p % ;\n;', 'constraint :: "a;\\("(")" <"a;\\("(")"||p)) % ;\n;'],
  ["/* constraint p; */\nconstraint 'a;b';", `/* constraint p; */\nconstraint <"m.mzn:2"||'a;b'));`],
  [
    'constraint forall(i, j in S where i < j)(p) :: group("g");',
    'constraint forall(i, j in S where i < j)(<("g")|i, j|p))) :: group("g");',
  ],
  ["constraint forall([p | i in S, k = i]);", 'constraint forall([<"m.mzn:1"|i|p)) | i in S, k = i]);'],
  ["constraint p /\\ forall(i in S)(q);", 'constraint <"m.mzn:1"||p)) /\\ forall(i in S)(<"m.mzn:1"|i|q)));'],
  ["constraint p /\\ q -> r;", 'constraint <"m.mzn:1"||p /\\ q -> r));'],
  [
    "constraint forall(i in S)(p) :: domain \\/ q;",
    'constraint <"m.mzn:1"||forall(i in S)(p) :: domain \\/ q));',
  ],
  [
    "constraint if c then p else q endif;",
    'constraint if c then <"m.mzn:1"||p)) else <"m.mzn:1"||q)) endif;',
  ],
  ["constraint let { int: k = 1; } in p;", 'constraint let { int: k = 1; } in <"m.mzn:1"||p));'],
  ["constraint let { var 1..2: k } in p;", 'constraint <"m.mzn:1"||let { var 1..2: k } in p));'],
  [
    "predicate f() = let { constraint p; constraint q } in r;",
    "predicate f() = let { constraint p; constraint q } in r;",
  ],
  ["constraint assume([p]);", 'constraint (assume([p])) :: cpg_rule("m.mzn:1", "");'],
])("guards %s", (source, expected) => {
  expect(rewritten(source)).toBe(expected);
});
