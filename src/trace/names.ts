import { CONTINUOUS } from "../constraints/float/cells.js";
import { IntSet } from "../kernel/int-set.js";
import { LoweredFloat } from "../model/floats.js";
import { type Annotation, type Model, type NamedItem, type Term, Variable } from "../model/model.js";
import { indicesOf, type Shape } from "./describe.js";
import type { ValueNames } from "./format.js";

const COMPILER_NAME = /^X_INTRODUCED_/;

/** A scalar or array of the model, with the names in its enums if the FlatZinc tells them. */
export interface Item extends Omit<NamedItem, "dimensions">, Shape {
  readonly valueNames?: ValueNames;
}

/** What the modeller calls each variable. */
export class Names {
  readonly items: Item[] = [];
  private readonly names = new Map<Variable, string>();
  private readonly homes = new Map<Variable, { readonly item: Item; readonly position: number }>();

  constructor(model: Model) {
    const plain = (item: NamedItem): Item => ({ ...item, dimensions: item.dimensions ?? [] });
    const described = model.search.flatMap((annotation) => describedItem(annotation) ?? []);
    const taken = new Set<string>();
    for (const item of [...described, ...[...model.outputs, ...model.arrays].map(plain)]) {
      if (COMPILER_NAME.test(item.name) || taken.has(item.name)) continue;
      taken.add(item.name);
      this.add(item);
    }
    for (const variable of model.variables) {
      if (variable.isIntroduced || this.names.has(variable) || COMPILER_NAME.test(variable.name)) continue;
      const type = variable.isBoolean ? "bool" : variable instanceof LoweredFloat ? "float" : "int";
      this.add({ name: variable.name, type, dimensions: [], elements: [variable] });
    }
  }

  of(variable: Variable): string | undefined {
    return this.names.get(variable);
  }

  valueNamesOf(term: Term): ValueNames | undefined {
    if (term instanceof LoweredFloat && term.scale === CONTINUOUS) return "cells";
    return typeof term === "number" ? undefined : this.homes.get(term)?.item.valueNames;
  }

  /** `x` if the list is a whole array, and `x[Ann,..]` if it is one line of one. */
  ofList(list: readonly unknown[]): string | undefined {
    const home = this.homes.get(list.find((term) => term instanceof Variable)!);
    if (home === undefined || list.length < 2) return undefined;
    const { name, dimensions, elements } = home.item;
    const isLine = (first: number, stride: number): boolean =>
      list.every((term, i) => term === elements[first + i * stride]);
    if (list.length === elements.length) return isLine(0, 1) ? name : undefined;
    let stride = elements.length;
    for (const [dimension, [low, high]] of dimensions.entries()) {
      const size = high - low + 1;
      stride /= size;
      const first = home.position - (Math.floor(home.position / stride) % size) * stride;
      if (size === list.length && isLine(first, stride))
        return `${name}[${indicesOf(home.item, first).with(dimension, "..").join(",")}]`;
    }
    return undefined;
  }

  private add(item: Item): void {
    if (item.type === "float") return this.addFloats(item);
    this.items.push(item);
    item.elements.forEach((element, position) => {
      if (typeof element === "number" || element instanceof IntSet) return;
      const name =
        item.dimensions.length > 0 ? `${item.name}[${indicesOf(item, position).join(",")}]` : item.name;
      if (element instanceof Variable) {
        if (!this.homes.has(element)) this.homes.set(element, { item, position });
        return this.christen(element, name);
      }
      element.members.forEach((member, i) => this.christen(member, `(${element.elements[i]} in ${name})`));
    });
  }

  /** Each float is an item of its own, since they may differ in their steps. */
  private addFloats(item: Item): void {
    item.elements.forEach((x, position) => {
      if (!(x instanceof LoweredFloat) || this.names.has(x)) return;
      const indices = item.dimensions.length > 0 ? `[${indicesOf(item, position).join(",")}]` : "";
      this.add({ name: withStep(item.name + indices, x), type: "int", dimensions: [], elements: [x] });
    });
  }

  private christen(term: Term, name: string): void {
    if (typeof term !== "number" && !this.names.has(term)) this.names.set(term, name);
  }
}

/** A float that only depends on integers is shown as its number of steps. */
export function withStep(name: string, x: Variable): string {
  return x instanceof LoweredFloat && x.scale !== CONTINUOUS && x.scale !== 1 ? `${name}/${x.scale}` : name;
}

/** Reads `cpg_names`, which mznlib/cpg_tools.mzn declares. Undefined for another annotation, or a malformed one. */
function describedItem({ name: kind, args }: Annotation): Item | undefined {
  const [name, elements, sizes, indexNames, valueNames] = args;
  const isText = (value: unknown): value is string => typeof value === "string";
  const isTerm = (value: unknown): value is Term => value instanceof Variable || typeof value === "number";
  const isSize = (value: unknown): value is number => Number.isInteger(value) && (value as number) > 0;
  if (kind !== "cpg_names" || !isText(name) || !isListOf(elements, isTerm) || !isListOf(sizes, isSize))
    return undefined;
  if (!isText(indexNames) || !isText(valueNames)) return undefined;
  if (sizes.reduce((product, size) => product * size, 1) !== elements.length) return undefined;
  const unread = indexNames.split("\n");
  return {
    name,
    type: elements.some((element) => element instanceof Variable && element.isBoolean) ? "bool" : "int",
    elements,
    dimensions: sizes.map((size) => [1, size]),
    indexNames: sizes.map((size) => unread.splice(0, size)),
    valueNames: valueNames === "" ? undefined : valueNames.trimEnd().split("\n"),
  };
}

function isListOf<T>(value: unknown, isItem: (item: unknown) => item is T): value is T[] {
  return Array.isArray(value) && value.every(isItem);
}
