// Holds calls of globals, in every Boolean context, to what the standard decomposition gives at the root.
import { beforeAll, describe, expect, it } from "vitest";
import { isNative, runMiniZinc, solveWithGecode } from "../support/minizinc.js";
import { solveAll } from "../support/solve.js";
import { compilePieces, type Piece } from "./batch.js";

export interface CaseOptions {
  /** The values of integers, and the elements of sets. By default 0..2. */
  readonly range?: readonly [number, number];
  /** What the call means, where the standard decomposition fails to say. "false" for a call that never holds. */
  readonly meaning?: string;
  /** A function whose own definition, which a solver cannot replace, only works at the root. */
  readonly isRootOnly?: boolean;
  /** Not in MiniZinc 2.6. */
  readonly isRecent?: boolean;
}

/**
 * A call whose variables are typed by their names: `u` to `z` are integers, `p` to `t` Booleans, `S` to `V` sets,
 * and `o` optional integers. A digit may follow.
 */
export type Case = string | readonly [call: string, options: CaseOptions];

export const isOldMiniZinc =
  isNative && /version 2\.6\./.test((await runMiniZinc({ args: ["--version"], files: {} })).stdout);

/** Each context, and the values of `b` that it allows where the call is false and where it is true. */
const CONTEXTS: [(call: string) => string, number[], number[]][] = [
  [(call) => `not b /\\ (${call})`, [], [0]],
  [(call) => `not b /\\ not (${call})`, [0], []],
  [(call) => `b <-> (${call})`, [0], [1]],
  [(call) => `b -> (${call})`, [0], [0, 1]],
  [(call) => `(${call}) -> b`, [0, 1], [1]],
];
const ABSENT = -99;

function variable(name: string, [low, high]: readonly [number, number]) {
  const values = Array.from({ length: high - low + 1 }, (_, i) => low + i);
  const domain = `${low}..${high}`;
  if (/^[bp-t]/.test(name)) return { type: "bool", shown: `bool2int(${name})`, values: [0, 1] };
  if (/^[u-z]/.test(name)) return { type: domain, shown: name, values };
  if (/^o/.test(name))
    return { type: `opt ${domain}`, shown: `${name} default ${ABSENT}`, values: [ABSENT, ...values] };
  return {
    type: `set of ${domain}`,
    shown: values.map((value, i) => `${1 << i} * bool2int(${value} in ${name})`).join(" + "),
    values: Array.from({ length: 1 << values.length }, (_, i) => i),
  };
}

function prepare(subject: Case) {
  const [call, options] = typeof subject === "string" ? [subject, {} as CaseOptions] : subject;
  const names = [...new Set(call.replace(/".*"/, "").match(/\b[o-zS-V]\d?\b/g)), "b"];
  const variables = names.map((name) => variable(name, options.range ?? [0, 2]));
  const piece = (constraint: string): Piece => ({
    declarations: variables.map(({ type }, i) => `var ${type}: ${names[i]}`),
    constraint,
    shown: variables.map(({ shown }) => shown),
  });
  const assignments = variables
    .slice(0, -1)
    .reduce((rows, { values }) => rows.flatMap((row) => values.map((value) => `${row}${value},`)), [""]);
  return { call, meaning: call, ...options, piece, assignments };
}

const valuesIn = (solution: string) => /\[(.*)\]/.exec(solution)![1].replaceAll(" ", "");

/** Gecode is the more independent oracle, but slow to start, so it waits for `ORACLE=gecode`. */
async function solveStandard(flatZinc: string) {
  // Gecode orders sets in a way of its own.
  const usesGecode = process.env.ORACLE === "gecode" && !/set_l[et]/.test(flatZinc);
  const { solutions } = usesGecode ? await solveWithGecode(flatZinc, ["-a"], "fzn") : solveAll(flatZinc);
  return new Set(solutions.map(valuesIn));
}

export function checkContexts(family: string, cases: readonly Case[]) {
  const subjects = cases.map(prepare).filter(({ isRecent }) => !(isRecent && isOldMiniZinc));
  const checks = subjects.map(() => [] as { piece: Piece; expected: string[]; flatZinc?: string | Error }[]);
  const oracleErrors = new Map<number, Error>();

  describe(family, () => {
    beforeAll(async () => {
      const standard = await compilePieces(
        subjects.map(({ piece, meaning }) => piece(meaning === "false" ? "b" : CONTEXTS[0][0](meaning))),
        { library: "std" },
      );
      for (const [i, { call, piece, assignments, isRootOnly }] of subjects.entries()) {
        const flatZinc = standard[i];
        if (flatZinc instanceof Error) {
          oracleErrors.set(i, flatZinc);
          continue;
        }
        const accepted = await solveStandard(flatZinc);
        for (const [wrap, ifFalse, ifTrue] of CONTEXTS.slice(0, isRootOnly ? 1 : undefined)) {
          const expected = assignments.flatMap((row) =>
            (accepted.has(`${row}0`) ? ifTrue : ifFalse).map((b) => row + b),
          );
          if (expected.length > 0) checks[i].push({ piece: piece(wrap(call)), expected });
        }
      }
      const all = checks.flat();
      const pieces = all.map(({ piece }) => piece);
      (await compilePieces(pieces, {})).forEach((flatZinc, i) => (all[i].flatZinc = flatZinc));
    }, 600_000);

    it.each(subjects.map(({ call }, i) => [call, i] as const))("%s", (_, i) => {
      if (oracleErrors.has(i)) throw new Error(`By the standard library: ${oracleErrors.get(i)!.message}`);
      for (const { piece, expected, flatZinc } of checks[i]) {
        if (flatZinc instanceof Error) throw new Error(`${piece.constraint}: ${flatZinc.message}`);
        const found = solveAll(flatZinc!).solutions.map(valuesIn);
        const [isFound, isExpected] = [new Set(found), new Set(expected)];
        const lost = expected.filter((row) => !isFound.has(row)).slice(0, 3);
        const wrong = found.filter((row) => !isExpected.has(row)).slice(0, 3);
        const report = `${piece.constraint}; ${piece.declarations.join(", ")}; ${JSON.stringify({ lost, wrong })}`;
        expect([lost.length, wrong.length, found.length], report).toEqual([0, 0, expected.length]);
      }
    });
  });
}
