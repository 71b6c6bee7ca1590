import type { Lit } from "../../kernel/types.js";
import type { Diagram } from "./diagram.js";

/** A diagram in flat arrays. Nodes and symbols are numbered through all layers, and arcs are grouped by symbol. */
export class FlatDiagram {
  readonly literals: Int32Array;
  /** The first symbol of each layer, then the end. */
  readonly firstSymbol: Int32Array;
  /** The first arc of each symbol, then the end. */
  readonly firstArc: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly cost: Float64Array;
  /** The source is node 0, and this is the last. */
  readonly sink: number;

  constructor({ layers }: Diagram, symbols: readonly Lit[][]) {
    const [from, to, cost, literals]: number[][] = [[], [], [], []];
    const [firstSymbol, firstArc] = [[0], [0]];
    let firstNode = 0;
    layers.forEach((layer, i) => {
      const reading = symbols[i].map((): number[] => []);
      layer.forEach((arcs, node) => {
        for (const arc of arcs) reading[arc.symbol].push(node, layer.length + arc.to, arc.cost);
      });
      reading.forEach((triples, symbol) => {
        if (triples.length === 0) return;
        for (let k = 0; k < triples.length; k += 3) {
          from.push(firstNode + triples[k]);
          to.push(firstNode + triples[k + 1]);
          cost.push(triples[k + 2]);
        }
        literals.push(symbols[i][symbol]);
        firstArc.push(from.length);
      });
      firstSymbol.push(literals.length);
      firstNode += layer.length;
    });
    this.literals = Int32Array.from(literals);
    this.firstSymbol = Int32Array.from(firstSymbol);
    this.firstArc = Int32Array.from(firstArc);
    this.from = Int32Array.from(from);
    this.to = Int32Array.from(to);
    this.cost = Float64Array.from(cost);
    this.sink = firstNode;
  }
}
