import { IntSet } from "../../kernel/int-set.js";
import { Annotation, type AnnotationValue, SetVariable, Variable } from "../../model/model.js";
import { ExpressionReader } from "./expression-reader.js";
import { ANY_VARIABLE, fits, Kind } from "./kinds.js";
import { Byte, startsNumber } from "./scanner.js";
import { Word } from "./words.js";

/** The expressions of text FlatZinc. */
export class TextExpressions extends ExpressionReader {
  expression(inAnnotation: boolean): AnnotationValue {
    const first = this.scanner.peek();
    if (first === Byte.OpenBracket) return this.list(Byte.OpenBracket, Byte.CloseBracket, inAnnotation);
    if (startsNumber(first)) return this.numberOrRange();
    if (first === Byte.OpenBrace) return this.set();
    if (first === Byte.Quote) return this.typed(this.scanner.string(), Kind.Other);
    return this.named(this.scanner.name("an expression"), inAnnotation);
  }

  /** The annotation whose name was just read. */
  annotation(id: number): Annotation {
    if (this.scanner.peek() !== Byte.OpenParen) return this.typed(this.atom(id), Kind.Other);
    const args = this.list(Byte.OpenParen, Byte.CloseParen, true);
    return this.typed(new Annotation(this.atom(id).name, args), Kind.Other);
  }

  /** Passes the arguments, if any, of the annotation whose name was just read. */
  skipAnnotation(): void {
    const scanner = this.scanner;
    if (scanner.peek() !== Byte.OpenParen) return;
    for (
      let more = scanner.open(Byte.OpenParen, Byte.CloseParen);
      more;
      more = scanner.more(Byte.CloseParen)
    ) {
      if (scanner.peek() === Byte.Quote) scanner.skipString();
      else this.expression(true);
    }
  }

  private named(id: Word, inAnnotation: boolean): AnnotationValue {
    if (id === Word.True || id === Word.False) return this.typed(id === Word.True ? 1 : 0, Kind.Bool);
    if (inAnnotation && this.scanner.peek() === Byte.OpenParen) return this.annotation(id);
    const value = this.lookUp(id, inAnnotation);
    const isIndexed = (this.kind & Kind.Array) !== 0 && this.scanner.accept(Byte.OpenBracket);
    return isIndexed ? this.element(id, value as AnnotationValue[], this.kind) : value;
  }

  private element(id: number, array: readonly AnnotationValue[], kinds: Kind): AnnotationValue {
    const index = this.expression(false) as number;
    if (this.kind !== Kind.Int || index < 1 || index > array.length) {
      this.scanner.fail(
        `an index of ${this.builder.names.text(id)} must be an integer in 1..${array.length}`,
      );
    }
    this.scanner.expect(Byte.CloseBracket);
    const value = array[index - 1];
    const isVariable = value instanceof Variable || value instanceof SetVariable;
    return this.typed(value, kinds & (isVariable ? ANY_VARIABLE : ~(ANY_VARIABLE | Kind.Array)));
  }

  private numberOrRange(): AnnotationValue {
    const low = this.number();
    if (!this.scanner.acceptTwice(Byte.Dot)) return low;
    const isFloat = this.kind === Kind.Float;
    const high = this.number();
    if (isFloat || this.kind === Kind.Float) return this.withFloatUnions([low, high]);
    return this.withUnions(this.range(low, high));
  }

  private set(): AnnotationValue {
    const members = this.list(Byte.OpenBrace, Byte.CloseBrace, false);
    if (fits(this.kind, Kind.Array | Kind.Int)) return this.withUnions(IntSet.of(members as number[]));
    if (fits(this.kind, Kind.Array | Kind.Int | Kind.Float))
      return this.floatSet(members.flatMap((x) => [x, x]));
    return this.scanner.fail("a set literal may only list numbers");
  }

  private withFloatUnions(ends: number[]): AnnotationValue {
    const scanner = this.scanner;
    while (scanner.peek() === Byte.LetterU) {
      if (scanner.name("union") !== Word.Union) scanner.fail("expected 'union' between two ranges");
      ends.push(scanner.number());
      if (!scanner.acceptTwice(Byte.Dot)) scanner.failExpecting("'..'");
      ends.push(scanner.number());
    }
    return this.floatSet(ends);
  }

  /** MiniZinc writes a set with an infinite end and holes as `-infinity..0 union 2..infinity`. */
  private withUnions(first: IntSet): IntSet {
    const scanner = this.scanner;
    let set = first;
    while (scanner.peek() === Byte.LetterU) {
      if (scanner.name("union") !== Word.Union) scanner.fail("expected 'union' between two ranges");
      const low = scanner.number();
      const isFloat = scanner.wasFloat;
      if (!scanner.acceptTwice(Byte.Dot)) scanner.failExpecting("'..'");
      set = set.union(this.range(low, scanner.number()));
      if (isFloat || scanner.wasFloat) scanner.fail("expected a range of integers");
    }
    return this.typed(set, Kind.Set);
  }
}
