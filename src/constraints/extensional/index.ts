import { LARGEST_BOUND } from "../../kernel/variables.js";
import { define, type Definition, type Reference } from "../definition.js";
import { asIntegers, type Kind } from "../shared/kinds.js";
import { Automaton } from "./automaton.js";
import { Mdd } from "./mdd.js";
import { postComplement, postCostDiagram, postDiagram } from "./post-diagram.js";
import { hasRow, postNegativeTable, postTable } from "./table.js";

const TABLE_REFERENCE: Reference = {
  algorithm:
    "support clauses for two variables; clauses over the reduced diagram of the rows; compact-table for large tables and inside groups",
  strength: "domain; on `bounds`, only the bounds of a column with over 2√rows values",
  cost: "O(rows × arity) space, and time along a branch",
};

const DIAGRAM_REFERENCE: Reference = {
  algorithm:
    "clauses over the reduced layered graph; a propagator over it when it is large, and inside groups",
  strength: "domain",
  cost: "O(arcs) space, and time along a branch",
};

const COST_REFERENCE: Reference = {
  algorithm: "shortest and longest paths in the reduced layered graph, with minimal explanations",
  strength: "domain on the variables against each bound of the cost; bounds on the cost",
  cost: "O(arcs) per run and per explanation",
};

function defineTable(kind: Kind): Definition {
  return define({
    name: `cpg_table_${kind}`,
    signature: [`var ${kind}[]`, `${kind}[]`],
    reference: TABLE_REFERENCE,
    validate([{ length }, cells]) {
      if (length === 0) return "a table needs at least one variable";
      return cells.length % length === 0
        ? undefined
        : `${cells.length} entries do not make rows of ${length}`;
    },
    holds: ([values, cells]) => hasRow(values, cells),
    post: (scope, [variables, cells], strength) =>
      postTable(scope, asIntegers(scope, kind, variables), cells, strength),
    negate: (scope, [variables, cells]) =>
      postNegativeTable(scope, asIntegers(scope, kind, variables), cells),
  });
}

function defineRegular(name: string, transitions: "int[]" | "set[]"): Definition {
  return define({
    name,
    signature: ["var int[]", "int", "set", transitions, "int", "set"],
    reference: DIAGRAM_REFERENCE,
    validate: ([, ...parts]) => new Automaton(...parts).fault(),
    holds: ([word, ...parts]) => new Automaton(...parts).costOf(word) !== undefined,
    post: (scope, [word, ...parts]) => postDiagram(scope, new Automaton(...parts).diagram(scope.store, word)),
    negate: (scope, [word, ...parts]) =>
      postComplement(scope, new Automaton(...parts).diagram(scope.store, word)),
  });
}

function costFault(length: number, costs: readonly number[]): string | undefined {
  const isHuge = costs.some((cost) => length * Math.abs(cost) > LARGEST_BOUND);
  return isHuge
    ? "the costs may add up to more than 2^52, beyond which arithmetic would not be exact"
    : undefined;
}

export const extensionalDefinitions: readonly Definition[] = [
  defineTable("int"),
  defineTable("bool"),
  defineRegular("cpg_regular", "int[]"),
  defineRegular("cpg_regular_nfa", "set[]"),
  define({
    name: "cpg_cost_regular",
    signature: ["var int[]", "var int", "int", "set", "int[]", "int", "set", "int[]"],
    reference: COST_REFERENCE,
    validate: ([word, , ...parts]) => new Automaton(...parts).fault() ?? costFault(word.length, parts[5]),
    holds: ([word, total, ...parts]) => new Automaton(...parts).costOf(word) === total,
    post: (scope, [word, total, ...parts]) =>
      postCostDiagram(scope, new Automaton(...parts).diagram(scope.store, word), total),
  }),
  define({
    name: "cpg_mdd",
    signature: ["var int[]", "int[]", "int[]", "set[]", "int[]"],
    reference: DIAGRAM_REFERENCE,
    validate: ([word, ...parts]) => new Mdd(...parts).fault(word.length),
    holds: ([word, ...parts]) => new Mdd(...parts).costOf(word) !== undefined,
    post: (scope, [word, ...parts]) => postDiagram(scope, new Mdd(...parts).diagram(scope.store, word)),
    negate: (scope, [word, ...parts]) => postComplement(scope, new Mdd(...parts).diagram(scope.store, word)),
  }),
  define({
    name: "cpg_cost_mdd",
    signature: ["var int[]", "var int", "int[]", "int[]", "set[]", "int[]", "int[]"],
    reference: COST_REFERENCE,
    validate: ([word, , ...parts]) =>
      new Mdd(...parts).fault(word.length) ?? costFault(word.length, parts[4]),
    holds: ([word, total, ...parts]) => new Mdd(...parts).costOf(word) === total,
    post: (scope, [word, total, ...parts]) =>
      postCostDiagram(scope, new Mdd(...parts).diagram(scope.store, word), total),
  }),
];
