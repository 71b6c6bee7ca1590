// Compiles many small problems as one model, because starting MiniZinc costs more than any of them.
import { compile, type CompileOptions } from "../support/minizinc.js";

/** A constraint over variables of its own. */
export interface Piece {
  readonly declarations: readonly string[];
  readonly constraint: string;
  /** The integer expressions that a solution shows. */
  readonly shown: readonly string[];
}

const IDENTIFIER = /[A-Za-z_]\w*/g;
const DECLARED = /^(?:var|array|int|bool|set)\b[^:]*: *(\w+)/;

function modelOf(pieces: readonly Piece[]) {
  const items = pieces.map(
    ({ declarations, constraint, shown }, i) =>
      `constraint let { ${declarations.join("; ")} } in (${constraint}) /\\ watch(${i}, [${shown.join(", ")}]);`,
  );
  return [
    'include "globals.mzn";',
    "predicate watch(int: piece, array [int] of var int: shown);",
    ...items,
    "solve satisfy;",
  ].join("\n");
}

/** Cuts the FlatZinc of a batch into a file for each piece, along the variables that items share. */
function split(flatZinc: string, pieces: readonly Piece[]) {
  const lines = flatZinc.split("\n").filter((line) => !/^(predicate|solve|%|$)/.test(line));
  const declaredAt = new Map(lines.map((line, i) => [DECLARED.exec(line)?.[1], i]));
  const leaders = lines.map((_, i) => i);
  const leaderOf = (i: number): number => (leaders[i] === i ? i : (leaders[i] = leaderOf(leaders[i])));
  const isVariable = lines.map((line) => line.startsWith("var"));
  lines.forEach((line, i) => {
    for (const name of line.match(IDENTIFIER)!) {
      const j = declaredAt.get(name);
      if (j === undefined || !isVariable[j]) continue;
      leaders[leaderOf(i)] = leaderOf(j);
      isVariable[i] = true;
    }
  });
  const watches = pieces.map((_, k) => lines.findIndex((line) => line.startsWith(`constraint watch(${k},`)));
  if (watches.includes(-1)) throw new Error("MiniZinc found the model inconsistent");
  const watched = new Set(watches.map(leaderOf));
  return watches.map((watch, k) => {
    const argument = /,(.*)\)/.exec(lines[watch])![1];
    const items = /\[[^[]*\](?=;?$)/.exec(lines[declaredAt.get(argument) ?? -1] ?? argument)![0];
    const range = `1..${pieces[k].shown.length}`;
    // What belongs to no piece, such as an array of constants, goes to all.
    const own = lines.filter(
      (line, i) =>
        !line.startsWith("constraint watch(") &&
        (leaderOf(i) === leaderOf(watch) || !watched.has(leaderOf(i))),
    );
    return [
      ...own.filter((line) => !line.startsWith("constraint")),
      `array [${range}] of var int: shown :: output_array([${range}]) = ${items};`,
      ...own.filter((line) => line.startsWith("constraint")),
      "solve satisfy;\n",
    ].join("\n");
  });
}

/** The FlatZinc of each piece, or the error that it causes. No piece may be unsatisfiable. */
export async function compilePieces(
  pieces: readonly Piece[],
  options: CompileOptions,
): Promise<(string | Error)[]> {
  try {
    return split(await compile(modelOf(pieces), options), pieces);
  } catch (error) {
    if (pieces.length <= 1) return [error as Error];
    const half = pieces.length >> 1;
    return [
      ...(await compilePieces(pieces.slice(0, half), options)),
      ...(await compilePieces(pieces.slice(half), options)),
    ];
  }
}
