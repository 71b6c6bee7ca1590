// What a model asks of the solver beyond its constraints and one objective.
import {
  Annotation,
  type AnnotationValue,
  type Constraint,
  type Model,
  type Objective,
  type Term,
  Variable,
} from "./model.js";

/** Marks `bool_clause([b], [])` as the assumption of `b`. An assumption holds like any constraint, and is in the core. */
export const ASSUMPTION = new Annotation("assumption", []);

/** The calls that start with this become annotations of the solve item, under their own names. */
export const ON_RESTART = "fzn_on_restart_";

const DIRECTIONS: ReadonlyMap<string, Objective["direction"]> = new Map([
  ["min_goal", "minimize"],
  ["int_min_goal", "minimize"],
  ["max_goal", "maximize"],
  ["int_max_goal", "maximize"],
  ["sat_goal", "maximize"],
]);

export function assumptionsOf({ constraints }: Model): Constraint[] {
  return constraints.filter(({ annotations }) => annotations.length > 0 && annotations[0] === ASSUMPTION);
}

/** The goals of a `goal_hierarchy`, most important first. Undefined for another annotation, or a malformed one. */
export function goalsIn({ name, args: [goals] }: Annotation): Objective[] | undefined {
  if (name !== "goal_hierarchy" || !Array.isArray(goals)) return undefined;
  const objectives = (goals as AnnotationValue[]).map(toObjective);
  return objectives.every((objective) => objective !== undefined) ? objectives : undefined;
}

/** The goals that break the ties of the model's objective, most important first. */
export function tieBreakersOf({ objective, search }: Model): Objective[] {
  const goals = search.flatMap((annotation) => goalsIn(annotation) ?? []);
  return goals.filter(({ term }) => term !== objective?.term && term instanceof Variable);
}

export function actsOnRestart({ search }: Model): boolean {
  return search.some(({ name }) => name.startsWith(ON_RESTART));
}

/** Whether the model runs the search in a way that leaves nothing for further threads to do. */
export function isSteered(model: Model): boolean {
  return actsOnRestart(model) || tieBreakersOf(model).length > 0;
}

function toObjective(goal: AnnotationValue): Objective | undefined {
  if (!(goal instanceof Annotation)) return undefined;
  const direction = DIRECTIONS.get(goal.name);
  const [term] = goal.args;
  if (direction === undefined || !(term instanceof Variable || Number.isInteger(term))) return undefined;
  return { direction, term: term as Term };
}
