import type { Scope } from "../../groups/scope.js";
import { type IntVar, type Lit, not } from "../../kernel/types.js";
import type { Strength } from "../definition.js";
import { CompactTable } from "./compact-table.js";
import { relaxTable } from "./flows.js";
import { postComplement, postDiagram } from "./post-diagram.js";
import { diagramOfRows, possibleRows, type Rows } from "./rows.js";
import { isWideColumn, postWideTable } from "./wide-table.js";

const MOST_ENCODED_CELLS = 20_000;

export function hasRow(values: readonly number[], cells: readonly number[]): boolean {
  const arity = values.length;
  for (let start = 0; start < cells.length; start += arity) {
    let i = 0;
    while (i < arity && cells[start + i] === values[i]) i++;
    if (i === arity) return true;
  }
  return false;
}

export function postTable(
  scope: Scope,
  variables: readonly IntVar[],
  cells: readonly number[],
  strength: Strength,
): void {
  const rows = possibleRows(scope.store, variables, cells);
  if (rows.count === 0) return scope.fail();
  if (rows.columns.length < 2) return rows.alphabets.forEach((alphabet) => alphabet.restrict(scope));
  relaxTable(scope, rows);
  if (strength === "bounds" && rows.alphabets.some(({ symbols }) => isWideColumn(symbols.length, rows.count)))
    return postWideTable(scope.unrecorded, rows);
  if (rows.columns.length === 2 && !scope.context.exposesClauses)
    return postSupportClauses(scope.unrecorded, rows);
  if (!scope.context.exposesClauses && rows.count * rows.columns.length <= MOST_ENCODED_CELLS) {
    return postDiagram(scope.unrecorded, diagramOfRows(rows));
  }
  const literals = rows.alphabets.flatMap((alphabet) => alphabet.restrict(scope));
  scope.add(new CompactTable(scope.engine, rows, literals));
}

export function postNegativeTable(
  scope: Scope,
  variables: readonly IntVar[],
  cells: readonly number[],
): void {
  postComplement(scope, diagramOfRows(possibleRows(scope.store, variables, cells)));
}

/** For two variables: each value needs one of its partners. */
function postSupportClauses(scope: Scope, { count, alphabets, columns }: Rows): void {
  const literals = alphabets.map((alphabet) => alphabet.restrict(scope));
  for (let side = 0; side < 2; side++) {
    const others = literals[1 - side];
    const partners = literals[side].map(() => new Set<Lit>());
    for (let row = 0; row < count; row++) partners[columns[side][row]].add(others[columns[1 - side][row]]);
    literals[side].forEach((literal, symbol) => {
      if (partners[symbol].size < others.length) scope.clause([not(literal), ...partners[symbol]]);
    });
  }
}
