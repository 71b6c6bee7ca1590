// A model as one array of numbers, which passes to a worker far sooner than its objects or its text would.
import type { Definition } from "../../constraints/definition.js";
import { SQUARE, TIMES } from "../../constraints/float/functions.js";
import { findDefinition } from "../../constraints/registry.js";
import { IntSet } from "../../kernel/int-set.js";
import { type FloatConstraint, FloatVariable } from "../../model/floats.js";
import {
  Annotation,
  type Constraint,
  type Model,
  type NamedItem,
  type Objective,
  Variable,
} from "../../model/model.js";
import { FLOAT_ORIGIN } from "../flatten/builder.js";

/** Each value is a tag, a number, and then its parts, if it has any. */
const enum Tag {
  Nothing,
  Number,
  Boolean,
  Variable,
  Text,
  Array,
  Set,
  Annotation,
}

export interface PackedModel {
  readonly numbers: Float64Array;
  readonly texts: readonly string[];
}

/** All that the modelling layer uses. */
const FUNCTIONS = [TIMES, SQUARE];

/** Only an internal error would show a name. */
const NUMBERED = { nameOf: (index: number) => `variable ${index + 1}` };

/** The registry derives a guarded form only from a definition that it has already met. */
function definitionCalled(name: string, arity: number): Definition | undefined {
  const stem = name.replace(/_(reif|imp)$/, "");
  if (stem !== name) definitionCalled(stem, arity - 1);
  return findDefinition(name, arity);
}

/** Undefined if a constraint is the user's own, because functions cannot pass between threads. */
export function packModel(model: Model): PackedModel | undefined {
  const definitions = new Set(model.constraints.map(({ definition }) => definition));
  if ([...definitions].some((each) => definitionCalled(each.name, each.signature.length) !== each))
    return undefined;
  const numbers: number[] = [];
  const texts = new Map<string, number>();
  const write = (value: unknown): void => {
    if (typeof value === "number") numbers.push(Tag.Number, value);
    else if (typeof value === "boolean") numbers.push(Tag.Boolean, Number(value));
    else if (value instanceof Variable) numbers.push(Tag.Variable, value.index);
    else if (Array.isArray(value)) writeParts(Tag.Array, value);
    else if (value instanceof IntSet) writeParts(Tag.Set, value.ranges());
    else if (value instanceof Annotation) writeParts(Tag.Annotation, [value.name, value.args]);
    else if (typeof value !== "string") numbers.push(Tag.Nothing, 0);
    else numbers.push(Tag.Text, texts.get(value) ?? texts.set(value, texts.size).size - 1);
  };
  const writeParts = (tag: Tag, parts: readonly unknown[]): void => {
    numbers.push(tag, parts.length);
    for (const each of parts) write(each);
  };
  const writeRecords = <T>(items: readonly T[], fields: (item: T) => unknown[]): void => {
    write(items.length);
    for (const item of items) write(fields(item));
  };
  writeRecords(model.variables, (x) => [
    x.isBoolean,
    x instanceof FloatVariable ? [x.low, x.high] : x.domain,
    x.isIntroduced,
  ]);
  writeRecords(model.constraints, (each) => [
    each.definition.name,
    each.args,
    each.defines,
    each.annotations,
  ]);
  // The fields of a float constraint differ by its kind, so they go with their names.
  writeRecords(model.floats ?? [], (each) =>
    Object.entries({
      ...each,
      origin: undefined,
      f: each.kind === "call" ? FUNCTIONS.indexOf(each.f) : undefined,
    }),
  );
  for (const items of [model.outputs, model.arrays])
    writeRecords(items, ({ name, type, dimensions, elements }) => [name, type, dimensions, elements]);
  write([model.objective?.direction, model.objective?.term, model.search, model.floats !== undefined]);
  return { numbers: Float64Array.from(numbers), texts: [...texts.keys()] };
}

export function unpackModel({ numbers, texts }: PackedModel): Model {
  const variables: Variable[] = [];
  let at = 0;
  const read = (): unknown => {
    const tag: Tag = numbers[at++];
    const number = numbers[at++];
    if (tag === Tag.Number) return number;
    if (tag === Tag.Boolean) return number === 1;
    if (tag === Tag.Variable) return variables[number];
    if (tag === Tag.Text) return texts[number];
    if (tag === Tag.Nothing) return undefined;
    const parts = new Array<never>(number);
    for (let i = 0; i < number; i++) parts[i] = read() as never;
    return tag === Tag.Array
      ? parts
      : tag === Tag.Set
        ? IntSet.ofRanges(parts)
        : new Annotation(parts[0], parts[1]);
  };
  const readRecords = <T>(make: (fields: never[], index: number) => T): T[] =>
    Array.from({ length: read() as number }, (_, index) => make(read() as never[], index));
  readRecords(([isBoolean, domain, isIntroduced], index) =>
    variables.push(
      Array.isArray(domain)
        ? Object.assign(new FloatVariable(index, NUMBERED, isIntroduced), { low: domain[0], high: domain[1] })
        : new Variable(index, NUMBERED, isBoolean, domain, isIntroduced),
    ),
  );
  const constraints = readRecords(([name, args, defines, annotations]): Constraint => {
    const arity = (args as unknown[]).length;
    const definition = findDefinition(name, arity) ?? definitionCalled(name, arity)!;
    return { definition, args, defines, annotations, line: 0, column: 0 };
  });
  const floats = readRecords((entries) => {
    const fields = Object.fromEntries<number>(entries);
    return { ...fields, f: FUNCTIONS[fields.f], origin: FLOAT_ORIGIN } as unknown as FloatConstraint;
  });
  const [outputs, arrays] = [0, 1].map(() =>
    readRecords(([name, type, dimensions, elements]): NamedItem => ({ name, type, dimensions, elements })),
  );
  const [direction, term, search, hasFloats] = read() as [
    Objective["direction"] | undefined,
    never,
    never,
    boolean,
  ];
  return {
    variables,
    constraints,
    floats: hasFloats ? floats : undefined,
    outputs,
    arrays,
    objective: direction && { direction, term },
    search,
  };
}
