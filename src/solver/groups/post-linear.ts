import type { Definition } from "../../constraints/definition.js";
import { isLinear, type LinearDefinition } from "../../constraints/linear/index.js";
import { OPPOSITE } from "../../constraints/linear/post.js";
import { fitsDoubles, normalise, opposite } from "../../constraints/linear/sum.js";
import type { Account } from "../../groups/account.js";
import { type BranchRow, type LinearBranch, LinearDisjunction } from "../../groups/linear-disjunction.js";
import type { Scope } from "../../groups/scope.js";
import type { Store } from "../../kernel/store.js";
import { type IntVar, isNegated, minus } from "../../kernel/types.js";
import { LARGEST_BOUND } from "../../kernel/variables.js";
import type { BranchPlan, Part } from "./branches.js";

/** A branch has at most this many precedences, those that are added up included. */
const MOST_CHAINS = 16;

/** Whether the branches hold only bounds and linear relations over integers, so that they need no copies. */
export function areLinear(plans: readonly BranchPlan[]): boolean {
  return plans.every(({ parts }) => parts.every(({ definition }) => isOverIntegers(definition)));
}

function isOverIntegers(definition: Definition): definition is LinearDefinition {
  return isLinear(definition) && !definition.signature.includes("var bool[]");
}

/** Posts the disjunction of linear branches, if their rows have a variable in common. Tells whether it did. */
export function postLinearBranches(scope: Scope, plans: readonly BranchPlan[], account: Account): boolean {
  const { store } = scope;
  const branches = plans.map((plan) => branchOf(store, plan));
  const isInRow = ({ rows }: LinearBranch, x: IntVar): boolean =>
    rows.some(({ variables }) => variables.includes(x));
  const inRows = new Set(branches.flatMap(({ rows }) => rows.flatMap(({ variables }) => variables)));
  // A branch with no bound of its own on a variable may fail first, and the others then bound it.
  const targets = [...inRows].filter(
    (x) =>
      !store.isBoolean(x) &&
      branches.filter((branch) => branch.bounds.has(x) || isInRow(branch, x)).length > 1,
  );
  if (targets.length > 0) scope.add(new LinearDisjunction(scope.engine, branches, targets, account));
  return targets.length > 0;
}

function branchOf(store: Store, { guard, literals, parts }: BranchPlan): LinearBranch {
  const bounds = new Map<IntVar, number>();
  const bound = (x: IntVar, value: number): unknown =>
    bounds.set(x, Math.min(value, bounds.get(x) ?? Infinity));
  for (const literal of literals) {
    const x = store.subjectOf(literal);
    if (store.isAtom(literal)) bound(x, store.atomBound(literal));
    if (!store.isEquality(literal) || isNegated(literal)) continue;
    bound(x, store.equalityValue(literal));
    bound(minus(x), 0 - store.equalityValue(literal));
  }
  return { guard, bounds, rows: withChains(parts.flatMap((part) => rowsOf(store, part))) };
}

/** A branch's rows do not see each other's bounds, so precedences that follow one another are added up beforehand. */
function withChains(rows: readonly BranchRow[]): BranchRow[] {
  const isPrecedence = ({ weights }: BranchRow): boolean =>
    weights.length === 2 && weights.every((w) => w === 1);
  const links = rows.filter(isPrecedence);
  const chains = [...links];
  // The loop also visits the chains that it adds.
  for (const chain of chains) {
    for (const link of links) {
      if (chains.length >= MOST_CHAINS) break;
      const all = [...chain.variables, ...link.variables];
      const ends = all.filter((x) => !all.includes(minus(x)));
      const limit = chain.limit + link.limit;
      if (ends.length !== 2 || ends[0] === ends[1] || Math.abs(limit) > LARGEST_BOUND / 4) continue;
      const isKnown = chains.some(
        (each) => each.limit <= limit && ends.every((x) => each.variables.includes(x)),
      );
      if (!isKnown) chains.push({ weights: [1, 1], variables: ends, limit });
    }
  }
  return [...rows, ...chains.slice(links.length)];
}

function rowsOf(store: Store, { definition, args, isNegated }: Part): BranchRow[] {
  if (!isOverIntegers(definition)) return [];
  const relation = isNegated ? OPPOSITE[definition.relation] : definition.relation;
  const { coefficients, terms, constant } = definition.form<IntVar>(args);
  if (relation === "!=" || !fitsDoubles(store, coefficients, terms, constant)) return [];
  const sum = normalise(store, coefficients, terms, constant);
  const sides = relation === "=" ? [sum, opposite(sum)] : [relation[0] === "<" ? sum : opposite(sum)];
  const isStrict = relation === "<" || relation === ">";
  return sides.map(({ weights, variables, constant: limit }) => ({
    weights,
    variables,
    limit: isStrict ? Math.ceil(limit) - 1 : Math.floor(limit),
  }));
}
