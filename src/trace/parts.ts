import type { Lit } from "../kernel/types.js";
import type { Constraint } from "../model/model.js";
import type { Watch } from "./domain-log.js";
import type { ProfileRow, Tally } from "./format.js";
import { kindOf } from "./model-terms.js";

/** MiniZinc's versions differ in which of these they write. */
const CLAUSES = ["array_bool_or", "bool_clause"];

export interface WatchedBranch {
  readonly literal: Lit;
  readonly label: () => string;
  readonly guard: Watch;
  readonly copies: readonly (readonly [outer: Watch, copy: Watch])[];
}

/** A group, or a constraint in one. Labels are made on demand, since most constraints never enter the trace. */
export class Part {
  position: number | undefined;
  readonly branches: WatchedBranch[] = [];
  isDisjunction = false;
  /** Of the nearest group. */
  readonly tally: Tally;
  private subgroups: Map<string, Part> | undefined;
  private members: Map<Constraint | string, Part> | undefined;

  constructor(
    readonly parent: Part | undefined,
    readonly label: () => string,
    isGroup = false,
  ) {
    this.tally = parent && !isGroup ? parent.tally : { runs: 0, prunings: 0, failures: 0, milliseconds: 0 };
  }

  subgroup(name: string): Part {
    this.subgroups ??= new Map();
    if (!this.subgroups.has(name)) this.subgroups.set(name, new Part(this, () => name, true));
    return this.subgroups.get(name)!;
  }

  member(key: Constraint | string, label: () => string): Part {
    this.members ??= new Map();
    if (!this.members.has(key)) this.members.set(key, new Part(this, label));
    return this.members.get(key)!;
  }

  /** A row for each group below this one that has run, busiest first. A row includes the groups within it. */
  profile(depth = 0): ProfileRow[] {
    const blocks = [...(this.subgroups ?? [])].map(([label, group]) => {
      const inner = group.profile(depth + 1);
      const row = { label, depth, ...group.tally };
      for (const { runs, prunings, failures, milliseconds } of inner.filter(
        (below) => below.depth === depth + 1,
      )) {
        row.runs += runs;
        row.prunings += prunings;
        row.failures += failures;
        row.milliseconds += milliseconds;
      }
      return [row, ...inner];
    });
    return blocks
      .filter(([row]) => row.runs > 0)
      .sort(([a], [b]) => b.runs - a.runs)
      .flat();
  }
}

/** The groups that a constraint lies in, from the outside: named groups, then its own name; or else its kind. */
export function groupNamesOf({ definition, annotations }: Constraint): string[] {
  const named = (annotation: string): string[] =>
    annotations.flatMap(({ name, args }) =>
      name === annotation && typeof args[0] === "string" ? [args[0]] : [],
    );
  const names = [...named("group"), ...named("mzn_constraint_name")];
  if (names.length > 0) return [...new Set(names)];
  return [CLAUSES.includes(definition.name) ? "disjunctions" : kindOf(definition)];
}
