import type { Store } from "../../kernel/store.js";
import type { Alphabet } from "./alphabet.js";

export interface Arc<Target = number> {
  readonly symbol: number;
  readonly to: Target;
  readonly cost: number;
}

/** For each node of a layer, its arcs into the next. */
export type Layer = readonly (readonly Arc[])[];

/**
 * A layered graph whose paths spell the allowed words, with one layer for each variable. Paths run from the only
 * node of the first layer to the only node after the last, and every node is on one.
 */
export interface Diagram {
  readonly alphabets: readonly Alphabet[];
  readonly layers: readonly Layer[];
  /** No word is allowed. */
  readonly isEmpty: boolean;
}

/** A machine, perhaps nondeterministic, that reads one symbol for each layer. */
export interface Machine<State> {
  readonly start: State;
  arcs(layer: number, state: State): Arc<State>[];
  accepts(state: State): boolean;
  /** Equal for the states of a layer that are the same. */
  key(state: State): number | string;
}

const DEAD = -1;

/** The diagram of the words that `machine` accepts. */
export function unroll<State>(alphabets: readonly Alphabet[], machine: Machine<State>): Diagram {
  return unrollWithin(Infinity, alphabets, machine)!;
}

/** As `unroll`, but undefined if that takes more than `mostArcs` arcs. */
function unrollWithin<State>(
  mostArcs: number,
  alphabets: readonly Alphabet[],
  machine: Machine<State>,
): Diagram | undefined {
  const layers: Layer[] = [];
  let states = [machine.start];
  let arcCount = 0;
  for (let layer = 0; layer < alphabets.length; layer++) {
    const next: State[] = [];
    const nodeOf = new Map<number | string, number>();
    const toNode = ({ symbol, to, cost }: Arc<State>): Arc => {
      const key = machine.key(to);
      let node = nodeOf.get(key);
      if (node === undefined) nodeOf.set(key, (node = next.push(to) - 1));
      return { symbol, to: node, cost };
    };
    const nodes: Arc[][] = [];
    for (const state of states) {
      const arcs = machine.arcs(layer, state);
      if ((arcCount += arcs.length) > mostArcs) return undefined;
      nodes.push(arcs.map(toNode));
    }
    layers.push(nodes);
    states = next;
  }
  let renamed = states.map((state): number => (machine.accepts(state) ? 0 : DEAD));
  for (let layer = layers.length - 1; layer >= 0; layer--) {
    [layers[layer], renamed] = reduce(layers[layer], renamed);
  }
  return { alphabets, layers, isEmpty: renamed[0] === DEAD };
}

/** Drops dead ends and merges nodes with the same arcs, given the new names of the next layer's nodes. */
function reduce(layer: Layer, targets: readonly number[]): [Layer, number[]] {
  const nodes: Arc[][] = [];
  const nodeOf = new Map<string, number>();
  const renamed = layer.map((arcs) => {
    const live: Arc[] = [];
    let key = "";
    for (const { symbol, to, cost } of arcs) {
      if (targets[to] === DEAD) continue;
      live.push({ symbol, to: targets[to], cost });
      key += `${symbol} ${targets[to]} ${cost},`;
    }
    if (live.length === 0) return DEAD;
    let node = nodeOf.get(key);
    if (node === undefined) nodeOf.set(key, (node = nodes.push(live) - 1));
    return node;
  });
  return [nodes, renamed];
}

export function arcCount({ layers }: Diagram): number {
  let count = 0;
  for (const layer of layers) for (const arcs of layer) count += arcs.length;
  return count;
}

/** The words of the current domains that `diagram` does not allow, by the subset construction, if it stays small. */
export function complement(store: Store, diagram: Diagram, mostArcs: number): Diagram | undefined {
  const alphabets = diagram.alphabets.map((alphabet) => alphabet.completed(store.domain(alphabet.x)));
  return unrollWithin<number[]>(mostArcs, alphabets, {
    start: diagram.isEmpty ? [] : [0],
    arcs(layer, nodes) {
      const reached = alphabets[layer].symbols.map((): number[] => []);
      for (const node of nodes)
        for (const arc of diagram.layers[layer][node]) reached[arc.symbol].push(arc.to);
      return reached.map((to, symbol) => ({ symbol, to: [...new Set(to)].sort((a, b) => a - b), cost: 0 }));
    },
    accepts: (nodes) => nodes.length === 0,
    key: (nodes) => nodes.join(),
  });
}
