import { BasicGroup } from "../../groups/basic-group.js";
import { OrderedGroup } from "../../groups/ordered-group.js";
import { appendTo, selected } from "../../kernel/arrays.js";
import { InputError } from "../../kernel/errors.js";
import { Priority } from "../../kernel/types.js";
import type { Constraint } from "../../model/model.js";
import type { Presolved } from "../../presolve/index.js";
import type { SolverOptions } from "../options.js";
import { hasAnnotation, type Poster } from "./poster.js";
import { findTrees, leavesInwards } from "./trees.js";

/** Posts each constraint once: in the group that its annotations name, in a tree that was found, or at the root. */
export function placeConstraints(
  poster: Poster,
  constraints: readonly Constraint[],
  presolved: Presolved,
  options: SolverOptions,
): void {
  // Ordered constraints without a name share one group.
  const annotated = new Map<string | undefined, Constraint[]>();
  const loose = selected(constraints, (constraint) => {
    const name = groupNameOf(constraint);
    if (name === undefined && !hasAnnotation(constraint, "ordered")) return true;
    appendTo(annotated, name, constraint);
    return false;
  });
  const { trees, others } = options.without.includes("chains")
    ? { trees: [], others: loose }
    : findTrees(loose, presolved);
  for (const constraint of others) poster.post(poster.root, constraint);
  for (const tree of trees) postGroup(poster, tree, "chain");
  for (const members of annotated.values()) {
    if (!members.some((member) => hasAnnotation(member, "ordered"))) postGroup(poster, members, "named");
    else postGroup(poster, leavesInwards(members, presolved), "ordered");
  }
}

/** A "chain" is an ordered group that was found rather than asked for. */
function postGroup(
  poster: Poster,
  members: readonly Constraint[],
  kind: "named" | "ordered" | "chain",
): void {
  const { engine } = poster.root;
  const group = kind === "named" ? new BasicGroup(engine) : new OrderedGroup(engine);
  const scope = poster.root.within(group, kind === "chain" ? Priority.Binary : Priority.Linear);
  for (const member of members) poster.post(scope, member);
}

/** The first name, if a constraint was given several. */
function groupNameOf(constraint: Constraint): string | undefined {
  if (constraint.annotations.length === 0) return undefined;
  const args = constraint.annotations.find(({ name }) => name === "group")?.args;
  if (args === undefined) return undefined;
  if (args.length === 1 && typeof args[0] === "string") return args[0];
  throw new InputError('the annotation group takes one string, as in group("rows")', constraint);
}
