import type { Scope } from "../../groups/scope.js";
import { type IntVar, type Lit, minus } from "../../kernel/types.js";
import { postNoPath, postPathClauses } from "./diagram-clauses.js";
import { arcCount, complement, type Diagram } from "./diagram.js";
import { FlatDiagram } from "./flat-diagram.js";
import { relaxDiagram } from "./flows.js";
import { ShortestPaths } from "./shortest-paths.js";

const MOST_ENCODED_ARCS = 100_000;
const MOST_COMPLEMENT_ARCS = 200_000;

/** The variables spell a path. */
export function postDiagram(scope: Scope, diagram: Diagram): void {
  if (diagram.isEmpty) return scope.fail();
  const symbols = restrictToSymbols(scope, diagram);
  relaxDiagram(scope, diagram);
  if (!scope.context.exposesClauses && arcCount(diagram) <= MOST_ENCODED_ARCS) {
    return postPathClauses(scope.unrecorded, diagram, symbols);
  }
  scope.add(new ShortestPaths(scope.engine, new FlatDiagram(diagram, symbols), 1, scope.constant(0)));
}

/** The variables spell no path. */
export function postComplement(scope: Scope, diagram: Diagram): void {
  const opposite = complement(scope.store, diagram, MOST_COMPLEMENT_ARCS);
  if (opposite === undefined) postNoPath(scope, diagram);
  else postDiagram(scope, opposite);
}

/** The variables spell a path of a deterministic diagram, and it costs `total`. */
export function postCostDiagram(scope: Scope, diagram: Diagram, total: IntVar): void {
  if (diagram.isEmpty) return scope.fail();
  const graph = new FlatDiagram(diagram, restrictToSymbols(scope, diagram));
  relaxDiagram(scope, diagram, total);
  scope.add(new ShortestPaths(scope.engine, graph, 1, total));
  scope.add(new ShortestPaths(scope.engine, graph, -1, minus(total)));
}

function restrictToSymbols(scope: Scope, { alphabets, layers }: Diagram): Lit[][] {
  return alphabets.map((alphabet, i) => {
    const isUsed = new Uint8Array(alphabet.symbols.length);
    for (const arcs of layers[i]) for (const arc of arcs) isUsed[arc.symbol] = 1;
    return alphabet.restrict(scope, (symbol) => isUsed[symbol] === 1);
  });
}
