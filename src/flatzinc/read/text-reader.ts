import { InputError } from "../../kernel/errors.js";
import { IntSet } from "../../kernel/int-set.js";
import {
  type Annotation,
  type AnnotationValue,
  type Model,
  type Objective,
  Variable,
} from "../../model/model.js";
import { Declaration, type ModelBuilder } from "./builder.js";
import { Byte, type Scanner, startsNumber } from "./scanner.js";
import { TextExpressions } from "./text-expressions.js";
import { Word } from "./words.js";

/** The items of text FlatZinc. They may come in any order, provided that names are declared before use. */
export class TextReader {
  private readonly expressions: TextExpressions;
  private readonly declaration = new Declaration();

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: ModelBuilder,
  ) {
    this.expressions = new TextExpressions(scanner, builder);
  }

  read(): Model {
    const { scanner, builder } = this;
    for (;;) {
      if (scanner.peek() === Byte.End) scanner.fail("the file ends without a solve item");
      builder.flat.line = scanner.line;
      builder.flat.column = scanner.column;
      const word = this.typeWord("a declaration, a constraint or a solve item");
      if (word === Word.Solve) return this.solveItem();
      if (word === Word.Constraint) this.constraintItem();
      else if (word === Word.Predicate) this.predicateItem();
      else this.declarationItem(word);
      scanner.expect(Byte.Semicolon);
    }
  }

  /** The next name, or undefined if a domain comes next. */
  private typeWord(wanted: string): Word | undefined {
    const first = this.scanner.peek();
    return startsNumber(first) || first === Byte.OpenBrace ? undefined : this.scanner.name(wanted);
  }

  private expectWord(word: Word, text: string): void {
    if (this.scanner.name(text) !== word) this.failAtName(`expected ${text}`);
  }

  private failAtName(message: string): never {
    throw new InputError(message, this.scanner.placeOfLastName());
  }

  private failAtStrayWord(word: string): never {
    const isMiniZinc = /^(include|enum|function|output)$/.test(word);
    const hint = isMiniZinc ? "; a MiniZinc model needs a file name that ends in .mzn" : "";
    return this.failAtName(`expected a type or an item but found '${word}'${hint}`);
  }

  /** Reads the rest of a scalar type into `declaration`. */
  private scalarType(first: Word | undefined): void {
    const declaration = this.declaration;
    declaration.isVariable = first === Word.Var;
    declaration.isIntroduced = false;
    declaration.domain = IntSet.ALL;
    declaration.floatRanges = undefined;
    let word = declaration.isVariable ? this.typeWord("a type") : first;
    const isSet = word === Word.Set;
    if (isSet) {
      this.expectWord(Word.Of, "'of'");
      word = this.typeWord("a type");
    }
    if (word === undefined) this.domain();
    else if (word === Word.Int) declaration.type = "int";
    else if (word === Word.Bool) declaration.type = "bool";
    else if (word === Word.Float) declaration.type = "float";
    else this.failAtStrayWord(this.builder.names.text(word));
    if (isSet && declaration.isVariable && declaration.type === "float")
      this.builder.flat.fail("a set variable cannot hold floats");
    if (isSet) declaration.type = "set";
  }

  private domain(): void {
    this.scanner.acceptsHugeIntegers = true;
    const domain = this.expressions.expression(false);
    this.scanner.acceptsHugeIntegers = false;
    if (typeof domain === "number") this.scanner.failExpecting("'..'");
    this.declaration.type = domain instanceof IntSet ? "int" : "float";
    this.declaration.domain = domain instanceof IntSet ? domain : IntSet.EMPTY;
    if (!(domain instanceof IntSet)) this.declaration.floatRanges = (domain as Annotation).args as number[];
  }

  private predicateItem(): void {
    const scanner = this.scanner;
    scanner.name("a name");
    for (
      let more = scanner.open(Byte.OpenParen, Byte.CloseParen);
      more;
      more = scanner.more(Byte.CloseParen)
    ) {
      let word = this.typeWord("a type");
      if (word === Word.Array) {
        this.expressions.list(Byte.OpenBracket, Byte.CloseBracket, true);
        this.expectWord(Word.Of, "'of'");
        word = this.typeWord("a type");
      }
      this.scalarType(word);
      scanner.expect(Byte.Colon);
      scanner.name("a name");
      // MiniZinc 2.6 copies the annotations of a parameter from the library.
      while (scanner.acceptTwice(Byte.Colon)) {
        scanner.name("an annotation");
        this.expressions.skipAnnotation();
      }
    }
  }

  private arrayLength(): number {
    this.scanner.expect(Byte.OpenBracket);
    const indices = this.expressions.expression(false);
    if (!(indices instanceof IntSet && indices.isRange && (indices.isEmpty || indices.min === 1))) {
      this.scanner.fail("the index set of an array must be 1..n");
    }
    this.scanner.expect(Byte.CloseBracket);
    this.expectWord(Word.Of, "'of'");
    return indices.size;
  }

  private declarationItem(first: Word | undefined): void {
    const { scanner, builder, expressions, declaration } = this;
    const length = first === Word.Array ? this.arrayLength() : undefined;
    this.scalarType(length === undefined ? first : this.typeWord("a type"));
    scanner.expect(Byte.Colon);
    const id: Word = scanner.name("a name");
    if (id === Word.True || id === Word.False) this.failAtName("expected a name");
    let isOutput = false;
    let dimensions: AnnotationValue | undefined;
    while (scanner.acceptTwice(Byte.Colon)) {
      const word: Word = scanner.name("an annotation");
      if (word === Word.OutputArray) dimensions = expressions.annotation(word).args[0];
      else expressions.skipAnnotation();
      if (word === Word.OutputArray || word === Word.OutputVar) isOutput = true;
      if (word === Word.VarIsIntroduced) declaration.isIntroduced = true;
    }
    if (scanner.accept(Byte.Equals)) {
      builder.define(id, declaration, length, expressions.expression(false), expressions.kind);
    } else if (scanner.peek() !== Byte.Semicolon) {
      scanner.failExpecting("';'");
    } else if (length === undefined) {
      builder.declare(id, declaration);
    } else {
      builder.declareArray(id, declaration, length);
    }
    if (isOutput) builder.output(id, dimensions);
  }

  private constraintItem(): void {
    const { scanner, expressions } = this;
    const id = scanner.name("the name of a constraint");
    const args = expressions.arguments(Byte.OpenParen, Byte.CloseParen);
    let defines: Variable | undefined;
    let annotations: Annotation[] | undefined;
    while (scanner.acceptTwice(Byte.Colon)) {
      const word: Word = scanner.name("an annotation");
      if (word === Word.DefinesVar) {
        scanner.expect(Byte.OpenParen);
        const defined = expressions.expression(true);
        if (defined instanceof Variable) defines = defined;
        scanner.expect(Byte.CloseParen);
      } else if (expressions.isUnused(expressions.atom(word))) {
        expressions.skipAnnotation();
      } else {
        (annotations ??= []).push(expressions.annotation(word));
      }
    }
    this.builder.calls.add(id, args, expressions.argumentKinds, defines, expressions.share(annotations));
  }

  private solveItem(): Model {
    const { scanner, builder, expressions } = this;
    const search: Annotation[] = [];
    while (scanner.acceptTwice(Byte.Colon)) {
      const id = scanner.name("an annotation");
      if (expressions.isUnused(expressions.atom(id))) expressions.skipAnnotation();
      else search.push(expressions.annotation(id));
    }
    const method: Word = scanner.name("satisfy, minimize or maximize");
    let objective: Objective | undefined;
    if (method === Word.Minimize || method === Word.Maximize) {
      const direction = method === Word.Minimize ? "minimize" : "maximize";
      objective = builder.objective(direction, expressions.expression(false), expressions.kind);
    } else if (method !== Word.Satisfy) {
      this.failAtName("expected satisfy, minimize or maximize");
    }
    scanner.expect(Byte.Semicolon);
    if (scanner.peek() !== Byte.End) scanner.failExpecting("the end of the file after the solve item");
    return builder.finish(objective, search);
  }
}
