// What tables and diagrams add to the linear relaxation: the convex hull of their rows, or of their paths.
import type { Auxiliary, Formulator } from "../../groups/row-writer.js";
import type { Scope } from "../../groups/scope.js";
import type { IntVar } from "../../kernel/types.js";
import type { Alphabet } from "./alphabet.js";
import { arcCount, type Diagram } from "./diagram.js";
import type { Rows } from "./rows.js";

/** Larger tables and diagrams would swamp the simplex. */
const MOST_CELLS = 10_000;
const MOST_ARCS = 10_000;
/** A column of a table with more values than this, nearly all different, is taken for a cost. */
const FEW_SYMBOLS = 8;

/** A 0..1 weight on each row of the table. Together they are 1, and they give each variable its value. */
export function relaxTable(scope: Scope, { count, alphabets, columns }: Rows): void {
  if (count * columns.length > MOST_CELLS) return;
  scope.relax((rows) => {
    const chosen = Array.from({ length: count }, () => rows.newAuxiliary(0, 1));
    for (const weight of chosen) rows.addAuxiliary(1, weight);
    rows.equals(1);
    alphabets.forEach((alphabet, i) => {
      const { x, symbols } = alphabet;
      if (symbols.length > Math.max(FEW_SYMBOLS, count / 2)) {
        chosen.forEach((weight, row) => rows.addAuxiliary(symbols[columns[i][row]].min, weight));
        rows.markDefined(x);
        return rows.add(-1, x).equals(0);
      }
      const bySymbol = symbols.map((): Auxiliary[] => []);
      chosen.forEach((weight, row) => bySymbol[columns[i][row]].push(weight));
      tieToSymbols(rows, scope, alphabet, bySymbol);
    });
  });
}

/** A unit of flow through the diagram. It gives each variable its symbol, and `total`, if there is one, its cost. */
export function relaxDiagram(scope: Scope, diagram: Diagram, total?: IntVar): void {
  if (arcCount(diagram) > MOST_ARCS) return;
  scope.relax((rows) => {
    const costs: [number, Auxiliary][] = [];
    let entering: Auxiliary[][] = [[rows.newAuxiliary(1, 1)]];
    diagram.layers.forEach((layer, i) => {
      const next = (diagram.layers[i + 1] ?? [[]]).map((): Auxiliary[] => []);
      const bySymbol = diagram.alphabets[i].symbols.map((): Auxiliary[] => []);
      layer.forEach((arcs, node) => {
        for (const flow of entering[node]) rows.addAuxiliary(1, flow);
        for (const { symbol, to, cost } of arcs) {
          const flow = rows.newAuxiliary(0, 1);
          rows.addAuxiliary(-1, flow);
          next[to].push(flow);
          bySymbol[symbol].push(flow);
          costs.push([cost, flow]);
        }
        rows.equals(0);
      });
      tieToSymbols(rows, scope, diagram.alphabets[i], bySymbol);
      entering = next;
    });
    if (total === undefined) return;
    for (const [cost, flow] of costs) rows.addAuxiliary(cost, flow);
    rows.markDefined(total);
    rows.add(-1, total).equals(0);
  });
}

/** The literal of each symbol that is a single value equals the flow that reads it. */
function tieToSymbols(
  rows: Formulator,
  { store }: Scope,
  { x, symbols }: Alphabet,
  bySymbol: readonly Auxiliary[][],
): void {
  symbols.forEach((values, symbol) => {
    if (values.size > 1) return;
    for (const flow of bySymbol[symbol]) rows.addAuxiliary(1, flow);
    rows.addLiteral(-1, store.eq(x, values.min)).equals(0);
  });
}
