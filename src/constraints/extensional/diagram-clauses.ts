import type { Scope } from "../../groups/scope.js";
import { FALSE, type Lit, not, TRUE } from "../../kernel/types.js";
import type { Diagram, Layer } from "./diagram.js";

/** The arcs between two nodes that cost the same. One literal stands for them all. */
interface Bundle {
  readonly from: number;
  readonly to: number;
  readonly cost: number;
  readonly symbols: number[];
}

/**
 * Clauses whose unit propagation is domain consistent: a node or bundle on the path needs a way in, a way out and
 * one of its symbols, and a symbol needs a bundle. `symbols` has each layer's literals.
 */
export function postPathClauses(scope: Scope, { layers }: Diagram, symbols: readonly Lit[][]): void {
  let nodes = [TRUE];
  layers.forEach((layer, i) => {
    nodes = postLayer(scope, bundlesOf(layer), nodes, layers[i + 1]?.length ?? 1, symbols[i]);
  });
}

function bundlesOf(layer: Layer): Bundle[] {
  const bundles: Bundle[] = [];
  const latestTo: (Bundle | undefined)[] = [];
  layer.forEach((arcs, from) => {
    for (const { symbol, to, cost } of arcs) {
      const latest = latestTo[to];
      if (latest?.from === from && latest.cost === cost) latest.symbols.push(symbol);
      else bundles.push((latestTo[to] = { from, to, cost, symbols: [symbol] }));
    }
  });
  return bundles;
}

/** Returns the literals of the next layer's nodes. Whatever is equivalent to a known literal reuses it. */
function postLayer(
  scope: Scope,
  bundles: readonly Bundle[],
  nodes: readonly Lit[],
  nextWidth: number,
  symbols: readonly Lit[],
): Lit[] {
  const lists = (length: number): number[][] => Array.from({ length }, () => []);
  const [leaving, entering, reading] = [lists(nodes.length), lists(nextWidth), lists(symbols.length)];
  bundles.forEach((bundle, b) => {
    leaving[bundle.from].push(b);
    entering[bundle.to].push(b);
    for (const symbol of bundle.symbols) reading[symbol].push(b);
  });
  const taken = bundles.map(({ from, symbols: read }) => {
    if (leaving[from].length === 1) return nodes[from];
    return read.length === 1 && reading[read[0]].length === 1 ? symbols[read[0]] : scope.newBool();
  });
  const next = entering.map((ways) =>
    nextWidth === 1 ? TRUE : ways.length === 1 ? taken[ways[0]] : scope.newBool(),
  );
  const needs = (literal: Lit, ways: readonly number[]): void =>
    scope.clause([not(literal), ...ways.map((b) => taken[b])]);
  const usedSymbols = reading.filter((ways) => ways.length > 0).length;
  bundles.forEach(({ from, to, symbols: read }, b) => {
    scope.clause([not(taken[b]), nodes[from]]);
    scope.clause([not(taken[b]), next[to]]);
    if (read.length < usedSymbols) scope.clause([not(taken[b]), ...read.map((symbol) => symbols[symbol])]);
  });
  leaving.forEach((ways, node) => needs(nodes[node], ways));
  if (nextWidth > 1) entering.forEach((ways, node) => needs(next[node], ways));
  reading.forEach((ways, symbol) => needs(symbols[symbol], ways));
  return next;
}

/** Forbids every path, by marking the nodes that the word reaches. It is weaker than a complement, but never large. */
export function postNoPath(scope: Scope, { alphabets, layers, isEmpty }: Diagram): void {
  if (isEmpty) return;
  if (layers.length === 0) return scope.fail();
  let reached = [TRUE];
  layers.forEach((layer, i) => {
    const alphabet = alphabets[i];
    const symbols = alphabet.symbols.map((_, symbol) => alphabet.literalOf(scope, symbol));
    const next = layers[i + 1]?.map(() => scope.newBool()) ?? [FALSE];
    layer.forEach((arcs, node) => {
      for (const { symbol, to } of arcs) scope.clause([not(reached[node]), not(symbols[symbol]), next[to]]);
    });
    reached = next;
  });
}
