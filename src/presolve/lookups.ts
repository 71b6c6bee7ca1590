import { isWideColumn } from "../constraints/extensional/wide-table.js";
import { appendTo } from "../kernel/arrays.js";
import { ENUMERATION_LIMIT } from "../kernel/variables.js";
import { Annotation, type AnnotationValue, type Constraint, type Term, Variable } from "../model/model.js";
import { FIXED } from "./domains.js";
import type { Draft } from "./draft.js";
import { forEachVariable } from "./incidence.js";
import { Family, Guard, isPlain, shapeOf } from "./shapes.js";

const BOUNDS = new Annotation("bounds", []);
const LOOKUPS = new Set(["array_int_element", "array_bool_element"]);
/** Globals that read only bounds, or that make no more than a hole for each fixed variable. */
const INDIFFERENT_GLOBALS = /^fzn_(all_?different|(strictly_)?increasing|lex_|cumulative|disjunctive|diffn)/;
/** The choices of `int_search` that read only bounds. */
const INDIFFERENT_CHOICES = /^(input_order|smallest|largest|indomain(_min|_max|_split|_reverse_split)?)$/;

/**
 * Turns the constant arrays that one wide index reads into a table, and asks for `bounds` reasoning of it. An index
 * then needs no literal for each row. A table that the model wrote with such a column is treated alike. Neither is
 * done if something else could use the holes that would be lost.
 */
export function joinLookups(draft: Draft, search: readonly Annotation[]): void {
  const candidates = tablesAndLookups(draft);
  if (candidates.length === 0) return;
  const { constraints, domains } = draft;
  const holeUsers = countHoleUsers(draft, search);
  for (const ids of candidates) {
    const first = constraints[ids[0]]!;
    const isTable = !LOOKUPS.has(first.definition.name);
    const [terms, cells] = isTable ? (first.args as [Term[], number[]]) : tableOf(draft, ids);
    const rows = cells.length / terms.length;
    const losesNothing = (term: Term, column: number): boolean => {
      const root = domains.resolve(term);
      const ownUses = isTable || column > 0 ? 1 : ids.length;
      return root === FIXED || holeUsers[root] <= ownUses;
    };
    const sizes = terms.map((_, column) => distinctCount(cells, column, terms.length));
    if (!sizes.some((size) => size > ENUMERATION_LIMIT)) continue;
    if (!terms.every((term, i) => !isWideColumn(sizes[i], rows) || losesNothing(term, i))) continue;
    draft.rewrite(ids[0], "cpg_table_int", [terms, cells]);
    constraints[ids[0]] = { ...constraints[ids[0]]!, annotations: [...first.annotations, BOUNDS] };
    for (const id of ids.slice(1)) draft.remove(id);
  }
}

function distinctCount(cells: readonly number[], column: number, arity: number): number {
  const values = new Set<number>();
  for (let at = column; at < cells.length; at += arity) values.add(cells[at]);
  return values.size;
}

/** The ids of the lookups on each wide index, and that of each table with a wide variable. */
function tablesAndLookups({ constraints, domains }: Draft): number[][] {
  const isWide = (term: Term): boolean => domains.setOf(term).size > ENUMERATION_LIMIT;
  const tables: number[][] = [];
  const byIndex = new Map<string, number[]>();
  constraints.forEach((constraint, id) => {
    if (constraint === undefined || !isPlain(constraint)) return;
    const { definition, args } = constraint;
    if (definition.name === "cpg_table_int" && (args[0] as Term[]).some(isWide)) tables.push([id]);
    if (!LOOKUPS.has(definition.name) || !isWide(args[0] as Term)) return;
    const root = domains.resolve(args[0] as Term);
    appendTo(byIndex, `${root} ${domains.sign} ${domains.offset}`, id);
  });
  return [...tables, ...byIndex.values()];
}

/** The variables and cells of a table with a column for the index, and one for each lookup. */
function tableOf({ constraints, domains }: Draft, ids: readonly number[]): [Term[], number[]] {
  const lookups = ids.map((id) => constraints[id]!.args as [Term, number[], Term]);
  const index = lookups[0][0];
  const length = lookups.reduce((least, [, array]) => Math.min(least, array.length), Infinity);
  const domain = domains.setOf(index);
  const cells: number[] = [];
  for (let row = Math.max(1, domain.min); row <= Math.min(length, domain.max); row++) {
    if (!domain.has(row)) continue;
    cells.push(row);
    for (const [, array] of lookups) cells.push(array[row - 1]);
  }
  return [[index, ...lookups.map(([, , result]) => result)], cells];
}

/** By root, how many constraints and search annotations make or read many holes in its domain. */
function countHoleUsers({ constraints, domains }: Draft, search: readonly Annotation[]): Int32Array {
  const users = new Int32Array(domains.capacity);
  const noteUser = (index: number): number => users[domains.rootOf(index)]++;
  for (const constraint of constraints) {
    if (constraint && usesHoles(constraint)) forEachVariable(constraint, constraint.args.length, noteUser);
  }
  const readsHoles = (choice: AnnotationValue): boolean =>
    choice instanceof Annotation && !INDIFFERENT_CHOICES.test(choice.name);
  const visit = (value: AnnotationValue, isUser: boolean): void => {
    if (value instanceof Variable && isUser) noteUser(value.index);
    else if (Array.isArray(value)) for (const item of value as AnnotationValue[]) visit(item, isUser);
    else if (value instanceof Annotation)
      visit(value.args, value.name === "int_search" && value.args.slice(1, 3).some(readsHoles));
  };
  visit(search, false);
  return users;
}

function usesHoles(constraint: Constraint): boolean {
  const { family, relation, guard } = shapeOf(constraint);
  const { name } = constraint.definition;
  if (!isPlain(constraint)) return true;
  if (family === Family.Function) return name.endsWith("_element");
  if (family === Family.Linear) return guard !== Guard.None && (relation === "=" || relation === "!=");
  return !INDIFFERENT_GLOBALS.test(name);
}
