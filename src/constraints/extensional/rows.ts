import { indices } from "../../kernel/arrays.js";
import { IntSet } from "../../kernel/int-set.js";
import type { Store } from "../../kernel/store.js";
import type { IntVar } from "../../kernel/types.js";
import { Alphabet } from "./alphabet.js";
import { type Arc, type Diagram, unroll } from "./diagram.js";

/** The rows of a table that the domains allow, over its open variables, each variable once. */
export interface Rows {
  readonly count: number;
  readonly alphabets: readonly Alphabet[];
  /** For each variable, the symbol that each row gives it. */
  readonly columns: readonly Int32Array[];
}

/** `cells` lists the table row by row. There must be a variable. */
export function possibleRows(store: Store, variables: readonly IntVar[], cells: readonly number[]): Rows {
  const arity = variables.length;
  const firstColumnOf = new Map<IntVar, number>();
  const firstColumn = variables.map((x, i) => firstColumnOf.get(x) ?? firstColumnOf.set(x, i).get(x)!);
  const starts: number[] = [];
  for (let start = 0; start < cells.length; start += arity) {
    let i = 0;
    while (
      i < arity &&
      store.has(variables[i], cells[start + i]) &&
      cells[start + i] === cells[start + firstColumn[i]]
    )
      i++;
    if (i === arity) starts.push(start);
  }
  const alphabets: Alphabet[] = [];
  const columns: Int32Array[] = [];
  for (const [x, i] of firstColumnOf) {
    if (store.isFixed(x)) continue;
    const distinct = new Set<number>();
    for (const start of starts) distinct.add(cells[start + i]);
    const values = IntSet.of(distinct).values();
    const symbolOf = new Map(values.map((value, symbol) => [value, symbol]));
    const column = new Int32Array(starts.length);
    for (let row = 0; row < starts.length; row++) column[row] = symbolOf.get(cells[starts[row] + i])!;
    alphabets.push(Alphabet.ofValues(x, values));
    columns.push(column);
  }
  return { count: starts.length, alphabets, columns };
}

/** A state is the rows that agree with the word so far. */
export function diagramOfRows({ count, alphabets, columns }: Rows): Diagram {
  return unroll<number[]>(alphabets, {
    start: indices(count),
    arcs(layer, rows) {
      const column = columns[layer];
      const arcs: Arc<number[]>[] = [];
      for (const row of rows.sort((a, b) => column[a] - column[b])) {
        if (arcs.at(-1)?.symbol === column[row]) arcs.at(-1)!.to.push(row);
        else arcs.push({ symbol: column[row], to: [row], cost: 0 });
      }
      return arcs;
    },
    accepts: (rows) => rows.length > 0,
    key: (rows) => rows[0],
  });
}
