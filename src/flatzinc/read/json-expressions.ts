import { IntSet } from "../../kernel/int-set.js";
import { Annotation, type AnnotationValue } from "../../model/model.js";
import { ExpressionReader } from "./expression-reader.js";
import { Kind } from "./kinds.js";
import { Byte, startsNumber } from "./scanner.js";
import { Word } from "./words.js";

/** Stands for the end of an object where a key is expected. */
export const NO_KEY = -1 as Word;

/** The values of FlatZinc JSON. They are read from the bytes, because `JSON.parse` rounds large integers. */
export class JsonExpressions extends ExpressionReader {
  /** The ranges that `rangeList` last read, as they were written. */
  lastRanges: readonly (readonly [number, number])[] = [];

  expression(inAnnotation: boolean): AnnotationValue {
    const first = this.scanner.peek();
    if (first === Byte.Quote) return this.lookUp(this.scanner.quotedName(), inAnnotation);
    if (first === Byte.OpenBracket) return this.list(Byte.OpenBracket, Byte.CloseBracket, inAnnotation);
    if (first === Byte.OpenBrace) return this.object();
    return this.scalar();
  }

  /** Enters an object and returns its first key, ready for the value. */
  firstKey(): Word {
    return this.scanner.open(Byte.OpenBrace, Byte.CloseBrace) ? this.key() : NO_KEY;
  }

  nextKey(): Word {
    return this.scanner.more(Byte.CloseBrace) ? this.key() : NO_KEY;
  }

  /** Enters an array and tells whether it has an item. */
  firstItem(): boolean {
    return this.scanner.open(Byte.OpenBracket, Byte.CloseBracket);
  }

  nextItem(): boolean {
    return this.scanner.more(Byte.CloseBracket);
  }

  skip(): void {
    const first = this.scanner.peek();
    if (first === Byte.Quote) this.scanner.skipString();
    else if (first === Byte.OpenBrace)
      for (let key = this.firstKey(); key !== NO_KEY; key = this.nextKey()) this.skip();
    else if (first === Byte.OpenBracket)
      for (let more = this.firstItem(); more; more = this.nextItem()) this.skip();
    else this.scalar();
  }

  /** A list of `[low, high]` pairs, in which a single value may stand alone. */
  rangeList(): IntSet | Annotation {
    const ranges: [number, number][] = [];
    let kinds = 0;
    const bound = (): number => {
      const value = this.scalar();
      if (Number.isNaN(value)) this.scanner.fail("null is not a bound");
      kinds |= this.kind;
      return value;
    };
    for (let more = this.firstItem(); more; more = this.nextItem()) {
      const isPair = this.scanner.accept(Byte.OpenBracket);
      const low = bound();
      if (isPair) this.scanner.expect(Byte.Comma);
      const high = isPair ? bound() : low;
      if (isPair) this.scanner.expect(Byte.CloseBracket);
      if (low < Infinity && high > -Infinity) ranges.push([low, high]);
    }
    this.lastRanges = ranges;
    if (kinds & Kind.Float) return this.floatSet(ranges.flat());
    return this.typed(
      ranges.length === 1 ? this.range(ranges[0][0], ranges[0][1]) : IntSet.ofRanges(ranges),
      Kind.Set,
    );
  }

  /** The value of an `ann` key, without the annotations that nothing uses. */
  annotations(): Annotation[] {
    const annotations: Annotation[] = [];
    for (let more = this.firstItem(); more; more = this.nextItem()) {
      const annotation =
        this.scanner.peek() === Byte.Quote ? this.atom(this.scanner.quotedName()) : this.object();
      if (!(annotation instanceof Annotation)) this.scanner.fail("expected an annotation");
      if (!this.isUnused(annotation)) annotations.push(annotation);
    }
    return annotations;
  }

  private key(): Word {
    const key = this.scanner.quotedName();
    this.scanner.expect(Byte.Colon);
    return key;
  }

  private scalar(): number {
    if (startsNumber(this.scanner.peek())) return this.number();
    const word: Word = this.scanner.name("a value");
    if (word === Word.True || word === Word.False) return this.typed(word === Word.True ? 1 : 0, Kind.Bool);
    if (word === Word.Infinity || word === Word.Null)
      return this.typed(word === Word.Null ? NaN : Infinity, Kind.Other);
    return this.scanner.fail(`expected a value but found '${this.builder.names.text(word)}'`);
  }

  /** A set, a string or an annotation. */
  private object(): AnnotationValue {
    let value: AnnotationValue | undefined;
    let name: string | undefined;
    let args: AnnotationValue[] = [];
    for (let key = this.firstKey(); key !== NO_KEY; key = this.nextKey()) {
      if (key === Word.Set) value = this.rangeList();
      else if (key === Word.String) value = this.scanner.string();
      else if (key === Word.Id) name = this.atom(this.scanner.quotedName()).name;
      else if (key === Word.Args) args = this.list(Byte.OpenBracket, Byte.CloseBracket, true);
      else this.skip();
    }
    if (name !== undefined) value = new Annotation(name, args);
    if (value === undefined) this.scanner.fail('this object has no "set", "string" or "id"');
    return this.typed(value, value instanceof IntSet ? Kind.Set : Kind.Other);
  }
}
