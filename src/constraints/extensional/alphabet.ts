import type { Scope } from "../../groups/scope.js";
import { IntSet } from "../../kernel/int-set.js";
import type { IntVar, Lit } from "../../kernel/types.js";
import { memberLiteral } from "../boolean/membership.js";

/** Labels that cover no more values than this get a symbol for each. */
const FEW_VALUES = 256;

/** Part of a variable's domain, split into disjoint symbols. Values of one symbol are interchangeable. */
export class Alphabet {
  private constructor(
    readonly x: IntVar,
    readonly symbols: readonly IntSet[],
  ) {}

  /** A symbol for each value, in order. */
  static ofValues(x: IntVar, values: readonly number[]): Alphabet {
    return new Alphabet(
      x,
      values.map((value) => IntSet.range(value, value)),
    );
  }

  /** Symbols for the part of `domain` in `labels`, such that each lies wholly inside or outside each label. */
  static ofLabels(x: IntVar, domain: IntSet, labels: readonly IntSet[]): Alphabet {
    const ranges = labels.flatMap((label) => label.intersect(domain).ranges());
    const covered = IntSet.ofRanges(ranges);
    if (covered.size <= FEW_VALUES) return Alphabet.ofValues(x, covered.values());
    const cuts = IntSet.of(ranges.flatMap(([low, high]) => [low, high + 1])).values();
    const pieces = cuts.slice(1).map((end, i) => IntSet.range(cuts[i], end - 1));
    return new Alphabet(
      x,
      pieces.filter((piece) => covered.has(piece.min)),
    );
  }

  /** The symbols inside one of the labels that the alphabet was made of. */
  within(label: IntSet): number[] {
    const { symbols } = this;
    const found: number[] = [];
    for (const [low, high] of label.ranges()) {
      let symbol = 0;
      for (let end = symbols.length; symbol < end;) {
        const middle = (symbol + end) >> 1;
        if (symbols[middle].min < low) symbol = middle + 1;
        else end = middle;
      }
      while (symbol < symbols.length && symbols[symbol].min <= high) found.push(symbol++);
    }
    return found;
  }

  /** With one more symbol for the rest of `domain`, if there is any. */
  completed(domain: IntSet): Alphabet {
    const rest = domain.minus(IntSet.unionOf(this.symbols));
    return rest.isEmpty ? this : new Alphabet(this.x, [...this.symbols, rest]);
  }

  literalOf(scope: Scope, symbol: number): Lit {
    const values = this.symbols[symbol];
    return values.size === 1 ? scope.store.eq(this.x, values.min) : memberLiteral(scope, this.x, values);
  }

  /** Restricts the variable to the symbols that are used, and returns the literal of every symbol. */
  restrict(scope: Scope, isUsed: (symbol: number) => boolean = () => true): Lit[] {
    scope.restrict(this.x, IntSet.unionOf(this.symbols.filter((_, symbol) => isUsed(symbol))));
    return this.symbols.map((_, symbol) => this.literalOf(scope, symbol));
  }
}
