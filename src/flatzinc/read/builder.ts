import { grown } from "../../kernel/arrays.js";
import { IntSet } from "../../kernel/int-set.js";
import {
  type Annotation,
  type AnnotationValue,
  type Model,
  type NamedItem,
  type NameSource,
  type Objective,
  SetVariable,
  type Term,
  Variable,
} from "../../model/model.js";
import { goalsIn } from "../../model/steering.js";
import { Calls } from "./calls.js";
import { withDirectives } from "./directives.js";
import { FlatModel } from "./flat-model.js";
import { FloatLogic } from "./float-logic.js";
import { CONSTANT_KIND, describeKind, type ElementType, fits, Kind, VARIABLE_KIND } from "./kinds.js";
import { NameTable } from "./name-table.js";
import { SetLogic } from "./set-logic.js";
import { WORDS } from "./words.js";

type Element = NamedItem["elements"][number];

/** What a declaration says of a scalar, or of each element of an array. Readers reuse one of these. */
export class Declaration {
  type: ElementType = "int";
  isVariable = false;
  isIntroduced = false;
  /** For a set, its possible elements. */
  domain = IntSet.ALL;
  /** For a float with a domain, the two ends of each of its ranges. */
  floatRanges: readonly number[] | undefined = undefined;
}

/** Names a declared variable by its entry in the name table. */
class DeclaredNames implements NameSource {
  private ids = new Int32Array(64);

  constructor(private readonly names: NameTable) {}

  note(index: number, id: number): void {
    if (index >= this.ids.length) this.ids = grown(this.ids, index + 1);
    this.ids[index] = id;
  }

  nameOf(index: number): string {
    return this.names.text(this.ids[index]);
  }
}

/** Gives meaning to the items of either format. Faults are reported at the place held by `flat`. */
export class ModelBuilder {
  readonly names = new NameTable(WORDS);
  readonly flat = new FlatModel();
  private readonly sets = new SetLogic(this.flat);
  private readonly floats = new FloatLogic(this.flat);
  readonly calls = new Calls(this.names, this.flat, this.sets, this.floats);
  private readonly declaredNames = new DeclaredNames(this.names);
  /** By the id of the name. */
  private readonly values: AnnotationValue[] = [];
  private kinds = new Uint16Array(64);
  private readonly outputs: NamedItem[] = [];
  private readonly arrays: NamedItem[] = [];

  /** `keepsPaths`: constraints keep the `mzn_path` annotations that say where in a model they came from. */
  constructor(readonly keepsPaths = false) {}

  kindOf(id: number): Kind {
    return id < this.kinds.length ? this.kinds[id] : Kind.Undeclared;
  }

  valueOf(id: number): AnnotationValue {
    return this.values[id];
  }

  /** Declares a new variable. */
  declare(id: number, declaration: Declaration): void {
    this.declaredNames.note(this.flat.variables.length, id);
    this.bind(id, this.create(id, declaration, this.declaredNames), VARIABLE_KIND[declaration.type]);
  }

  /** Declares an array of new variables. */
  declareArray(id: number, declaration: Declaration, length: number): void {
    this.flat.reserve(length);
    const name = this.names.text(id);
    const elements = Array.from({ length }, (_, i) => this.create(id, declaration, `${name}[${i + 1}]`));
    this.bindArray(id, elements, Kind.Array | VARIABLE_KIND[declaration.type], declaration.type);
  }

  /** Names an existing value, or an array of `length` of them, and holds it to the declared domain. */
  define(
    id: number,
    declaration: Declaration,
    length: number | undefined,
    value: AnnotationValue,
    kind: Kind,
  ): void {
    const { type, isVariable, domain, floatRanges } = declaration;
    const variableKind = isVariable ? VARIABLE_KIND[type] : 0;
    const allowed = CONSTANT_KIND[type] | variableKind | (length === undefined ? 0 : Kind.Array);
    const isFloatSet = !isVariable && type === "set" && fits(kind, allowed | Kind.Other);
    if (!fits(kind, allowed) && !isFloatSet) {
      if (type === "float" && [value].flat().some((x) => typeof x === "number" && !Number.isFinite(x)))
        this.flat.fail(`${this.names.text(id)} must be finite`);
      this.flat.fail(`${this.names.text(id)} must be ${describeKind(allowed)}, not ${describeKind(kind)}`);
    }
    const elements = (length === undefined ? [value] : value) as Element[];
    if (elements.length !== (length ?? 1)) {
      this.flat.fail(`${this.names.text(id)} is declared with ${length} elements but has ${elements.length}`);
    }
    if (domain !== IntSet.ALL && type !== "float")
      for (const element of elements) this.restrict(element, type, domain);
    if (type === "float" && floatRanges)
      for (const element of elements) this.floats.at("a domain").restrict(element as Term, floatRanges);
    const named = type === "float" ? (kind & ~Kind.Int) | Kind.Float : kind;
    if (length !== undefined && isVariable) this.bindArray(id, elements, named, type);
    else this.bind(id, value, named);
  }

  /** Has solutions show a declared name. An array is shown as 1..n unless `dimensions` says otherwise. */
  output(id: number, dimensions?: AnnotationValue): void {
    const kind = this.kindOf(id);
    const name = this.names.text(id);
    if (kind & Kind.Other) this.flat.fail(`${name} cannot be printed`);
    const isArray = (kind & Kind.Array) !== 0;
    const elements = (isArray ? this.values[id] : [this.values[id]]) as Element[];
    for (const element of elements) if (element instanceof IntSet) this.sets.list(element);
    const item = {
      name,
      type: typeOf(kind),
      elements,
      dimensions: isArray ? this.shape(name, elements.length, dimensions) : undefined,
    };
    this.outputs.push(item);
    if (this.arrays.at(-1)?.name === name) this.arrays[this.arrays.length - 1] = item;
  }

  objective(direction: Objective["direction"], term: AnnotationValue, kind: Kind): Objective {
    if (!fits(kind, Kind.Int | Kind.VarInt | Kind.Bool | Kind.VarBool | Kind.Float | Kind.VarFloat)) {
      this.flat.fail(`the objective must be var int or var float, not ${describeKind(kind)}`);
    }
    if (kind === Kind.Float) this.floats.constraints ??= [];
    return { direction, term: term as Term };
  }

  finish(objective: Objective | undefined, annotations: readonly Annotation[]): Model {
    const search = withDirectives(this.flat, annotations);
    objective ??= search.flatMap((annotation) => goalsIn(annotation) ?? [])[0];
    const { variables, constraints } = this.flat;
    const model = { variables, constraints, outputs: this.outputs, arrays: this.arrays, objective, search };
    return this.floats.constraints ? { ...model, floats: this.floats.constraints } : model;
  }

  private create(
    id: number,
    { type, isVariable, domain, floatRanges, isIntroduced }: Declaration,
    name: string | NameSource,
  ): Variable | SetVariable {
    if (!isVariable) this.flat.fail(`the parameter ${this.names.text(id)} has no value`);
    if (type === "int") return this.flat.newVariable(name, false, domain, isIntroduced);
    if (type === "bool")
      return this.flat.newVariable(
        name,
        true,
        domain === IntSet.ALL ? IntSet.BOOLEAN : domain.intersect(IntSet.BOOLEAN),
        isIntroduced,
      );
    if (type === "float") {
      const variable = this.floats.newVariable(name, isIntroduced);
      if (floatRanges) this.floats.at("a domain").restrict(variable, floatRanges);
      return variable;
    }
    if (domain.edges.some((edge) => Number.isFinite(edge) && !Number.isSafeInteger(edge)))
      this.flat.fail(`the elements of ${this.names.text(id)} are too large: they must be within ±(2^53 - 1)`);
    return this.sets.newSet(typeof name === "string" ? name : this.names.text(id), domain, isIntroduced);
  }

  private bind(id: number, value: AnnotationValue, kind: Kind): void {
    if (this.kindOf(id) !== Kind.Undeclared) this.flat.fail(`${this.names.text(id)} is declared twice`);
    if (id >= this.kinds.length) this.kinds = grown(this.kinds, id + 1);
    while (this.values.length < id) this.values.push(0);
    this.values[id] = value;
    this.kinds[id] = kind;
  }

  private bindArray(id: number, elements: Element[], kind: Kind, type: ElementType): void {
    this.bind(id, elements, kind);
    this.arrays.push({ name: this.names.text(id), type, elements, dimensions: [[1, elements.length]] });
  }

  private restrict(element: Element, type: ElementType, domain: IntSet): void {
    if (element instanceof Variable) {
      // Nothing has relied on the wider domain in a way that a narrower one breaks.
      (element as { domain: IntSet }).domain = element.domain.intersect(domain);
    } else if (element instanceof SetVariable) {
      element.members.forEach((member, i) => {
        if (!domain.has(element.elements[i])) this.restrict(member, "bool", IntSet.range(0, 0));
      });
    } else if (
      type === "set"
        ? !(element instanceof IntSet && element.minus(domain).isEmpty)
        : !domain.has(element as number)
    ) {
      this.flat.post("bool_clause", [[], []]);
    }
  }

  private shape(name: string, length: number, dimensions: AnnotationValue | undefined): [number, number][] {
    if (dimensions === undefined) return [[1, length]];
    const ranges = Array.isArray(dimensions) ? (dimensions as AnnotationValue[]) : [];
    if (
      ranges.length === 0 ||
      !ranges.every((range) => range instanceof IntSet && range.isRange) ||
      (ranges as IntSet[]).reduce((size, range) => size * range.size, 1) !== length
    ) {
      this.flat.fail(`output_array of ${name} must list index ranges that cover its ${length} elements`);
    }
    return (ranges as IntSet[]).map((range) => (range.isEmpty ? [1, 0] : [range.min, range.max]));
  }
}

/** The type of a value or of an array's elements. */
export function typeOf(kind: Kind): ElementType {
  if (kind & (Kind.Set | Kind.VarSet)) return "set";
  if (kind & (Kind.Bool | Kind.VarBool)) return "bool";
  return kind & (Kind.Float | Kind.VarFloat) ? "float" : "int";
}
