import { IntSet } from "../../kernel/int-set.js";
import {
  type Annotation,
  type AnnotationValue,
  type Model,
  type Objective,
  Variable,
} from "../../model/model.js";
import { Declaration, type ModelBuilder, typeOf } from "./builder.js";
import { JsonExpressions, NO_KEY } from "./json-expressions.js";
import { ANY_VARIABLE, type ElementType, Kind } from "./kinds.js";
import { type Bookmark, Byte, type Scanner } from "./scanner.js";
import { Word } from "./words.js";

/** In the order in which they can refer to each other. */
const SECTIONS: readonly Word[] = [Word.Variables, Word.Arrays, Word.Constraints, Word.Output, Word.Solve];

const TYPES = new Map<Word, ElementType>([
  [Word.Int, "int"],
  [Word.Bool, "bool"],
  [Word.Float, "float"],
  [Word.SetOfInt, "set"],
]);

/** A variable with a right-hand side, which may name a variable that comes later. */
interface Alias {
  readonly id: number;
  readonly declaration: Declaration;
  readonly value: Bookmark;
}

/** The sections of FlatZinc JSON. Keys may come in any order, and unknown ones are ignored. */
export class JsonReader {
  private readonly json: JsonExpressions;
  /** The arguments of `output_array`, by array. */
  private readonly dimensions = new Map<number, AnnotationValue>();
  private model: Model | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: ModelBuilder,
  ) {
    this.json = new JsonExpressions(scanner, builder);
  }

  read(): Model {
    const { scanner, json } = this;
    const starts = new Map<Word, Bookmark>();
    let done = 0;
    for (let key = json.firstKey(); key !== NO_KEY; key = json.nextKey()) {
      if (starts.has(key)) scanner.fail(`"${this.builder.names.text(key)}" appears twice`);
      starts.set(key, scanner.bookmark());
      if (key === SECTIONS[done]) this.section(SECTIONS[done++]);
      else json.skip();
    }
    if (scanner.peek() !== Byte.End) scanner.failExpecting("the end of the file");
    for (const key of SECTIONS.slice(done).filter((section) => starts.has(section))) {
      scanner.returnTo(starts.get(key)!);
      this.section(key);
    }
    return this.model ?? scanner.fail('the model has no "solve"');
  }

  private section(key: Word): void {
    const json = this.json;
    if (key === Word.Variables) this.variables();
    else if (key === Word.Arrays)
      for (let id = json.firstKey(); id !== NO_KEY; id = json.nextKey()) this.array(id);
    else if (key === Word.Constraints)
      for (let more = json.firstItem(); more; more = json.nextItem()) this.constraint();
    else if (key === Word.Output)
      for (let more = json.firstItem(); more; more = json.nextItem()) this.output();
    else this.solve();
  }

  private beginItem(): void {
    this.scanner.peek();
    this.builder.flat.line = this.scanner.line;
    this.builder.flat.column = this.scanner.column;
  }

  private variables(): void {
    const aliases = new Map<number, Alias>();
    for (let id = this.json.firstKey(); id !== NO_KEY; id = this.json.nextKey()) this.variable(id, aliases);
    const end = this.scanner.bookmark();
    for (const id of aliases.keys()) this.resolve(id, aliases);
    this.scanner.returnTo(end);
  }

  private variable(id: number, aliases: Map<number, Alias>): void {
    const { scanner, json, builder } = this;
    this.beginItem();
    const declaration = new Declaration();
    let type: ElementType | undefined;
    let value: Bookmark | undefined;
    let ranges: JsonExpressions["lastRanges"] | undefined;
    for (let key = json.firstKey(); key !== NO_KEY; key = json.nextKey()) {
      if (key === Word.Rhs) value = scanner.bookmark();
      if (key === Word.Type) type = TYPES.get(scanner.quotedName());
      else if (key === Word.Introduced) declaration.isIntroduced = json.expression(false) === 1;
      else if (key !== Word.Domain) json.skip();
      else {
        scanner.acceptsHugeIntegers = true;
        const domain = json.rangeList();
        scanner.acceptsHugeIntegers = false;
        ranges = json.lastRanges;
        declaration.domain = domain instanceof IntSet ? domain : IntSet.EMPTY;
        if (!(domain instanceof IntSet)) declaration.type = "float";
      }
    }
    if (type === undefined)
      return builder.flat.fail('a variable needs a "type" of int, bool, float or set of int');
    if (declaration.type !== "float") declaration.type = type;
    if (declaration.type === "float") declaration.floatRanges = ranges?.flat();
    declaration.isVariable = true;
    if (aliases.has(id)) builder.flat.fail(`${builder.names.text(id)} is declared twice`);
    if (value === undefined) builder.declare(id, declaration);
    else aliases.set(id, { id, declaration, value });
  }

  /** Defines `first` and the aliases that it depends on, removing them from `pending`. A cycle reads as undeclared. */
  private resolve(first: number, pending: Map<number, Alias>): void {
    const { scanner, json } = this;
    const chain: Alias[] = [];
    for (let alias = pending.get(first); alias !== undefined;) {
      chain.push(alias);
      pending.delete(alias.id);
      scanner.returnTo(alias.value);
      alias = scanner.peek() === Byte.Quote ? pending.get(scanner.quotedName()) : undefined;
    }
    for (const { id, declaration, value } of chain.reverse()) {
      scanner.returnTo(value);
      this.beginItem();
      this.builder.define(id, declaration, undefined, json.expression(false), json.kind);
    }
  }

  private array(id: number): void {
    const { json, builder } = this;
    this.beginItem();
    let elements: AnnotationValue[] | undefined;
    let kind = Kind.Undeclared;
    for (let key = json.firstKey(); key !== NO_KEY; key = json.nextKey()) {
      if (key === Word.A) {
        elements = json.list(Byte.OpenBracket, Byte.CloseBracket, false);
        kind = json.kind;
      } else if (key === Word.Ann) {
        const shape = json.annotations().find(({ name }) => name === "output_array");
        if (shape !== undefined) this.dimensions.set(id, shape.args[0]);
      } else {
        json.skip();
      }
    }
    if (elements === undefined) return builder.flat.fail('an array needs its elements under "a"');
    const declaration = new Declaration();
    declaration.type = typeOf(kind);
    declaration.isVariable = (kind & ANY_VARIABLE) !== 0;
    builder.define(id, declaration, elements.length, elements, kind);
  }

  private constraint(): void {
    const { json, builder } = this;
    this.beginItem();
    let id: number | undefined;
    let args: AnnotationValue[] | undefined;
    let defines: AnnotationValue | undefined;
    let annotations: Annotation[] | undefined;
    for (let key = json.firstKey(); key !== NO_KEY; key = json.nextKey()) {
      if (key === Word.Id) id = this.scanner.quotedName();
      else if (key === Word.Args) args = json.arguments(Byte.OpenBracket, Byte.CloseBracket);
      else if (key === Word.Defines) defines = json.expression(true);
      else if (key === Word.Ann) annotations = json.annotations();
      else json.skip();
    }
    if (id === undefined || args === undefined)
      return builder.flat.fail('a constraint needs an "id" and "args"');
    const defined = defines instanceof Variable ? defines : undefined;
    builder.calls.add(id, args, json.argumentKinds, defined, json.share(annotations));
  }

  private output(): void {
    this.beginItem();
    const id = this.scanner.quotedName();
    this.json.lookUp(id, false);
    this.builder.output(id, this.dimensions.get(id));
  }

  private solve(): void {
    const { json, builder } = this;
    this.beginItem();
    let method: Word | undefined;
    let term: AnnotationValue | undefined;
    let kind = Kind.Undeclared;
    let search: Annotation[] = [];
    for (let key = json.firstKey(); key !== NO_KEY; key = json.nextKey()) {
      if (key === Word.Method) method = this.scanner.quotedName();
      else if (key === Word.Ann) search = json.annotations();
      else if (key === Word.Objective) [term, kind] = [json.expression(false), json.kind];
      else json.skip();
    }
    let objective: Objective | undefined;
    if (method === Word.Minimize || method === Word.Maximize) {
      if (term === undefined) return builder.flat.fail('"solve" needs an "objective"');
      objective = builder.objective(method === Word.Minimize ? "minimize" : "maximize", term, kind);
    } else if (method !== Word.Satisfy) {
      builder.flat.fail('"solve" needs a "method" of satisfy, minimize or maximize');
    }
    this.model = builder.finish(objective, search);
  }
}
