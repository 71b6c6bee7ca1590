import { IntSet } from "../kernel/int-set.js";
import { Annotation, type AnnotationValue, type Model, SetVariable, Variable } from "../model/model.js";
import { outputVariables } from "../model/values.js";
import { joinCliques } from "./cliques.js";
import { Completion } from "./completion.js";
import { raiseDistances } from "./distances.js";
import { Domains, FIXED } from "./domains.js";
import { Draft } from "./draft.js";
import { type Assumption, inferBounds } from "./infer-bounds.js";
import { joinLookups } from "./lookups.js";
import { passesWithout } from "./passes.js";
import { markRankings } from "./rankings.js";
import { relax } from "./relax.js";
import { shareStarts } from "./shared-starts.js";
import { simplify } from "./simplify.js";

export interface PresolveOptions {
  /** When false, domains are only made finite. */
  readonly presolve: boolean;
  /** Go on after the first solution of a satisfaction problem. Needs a single thread. */
  readonly enumerate: boolean;
  /** Names of techniques to leave out, to measure what each is worth. */
  readonly without: readonly string[];
  /** How far out to put an end that inference leaves open. Given this, the solver does not look beyond such ends. */
  readonly reach?: number;
}

/** A variable equals `sign * variable + offset`. `variable` is not substituted, and its domain covers both. */
export interface Substitution {
  readonly variable: Variable;
  readonly sign: 1 | -1;
  readonly offset: number;
}

export interface Presolved {
  /** The same variables, then any new ones. Constraints may mention substituted and fixed variables. */
  readonly model: Model;
  /** By index, and all finite. */
  readonly domains: IntSet[];
  readonly substitutions: (Substitution | undefined)[];
  readonly infeasible: boolean;
  /** The ends that unbounded variables were given. */
  readonly assumed: readonly Assumption[];
  /** Turns a solution of `model` into one of the original model, in place. */
  complete(values: Float64Array): void;
}

/** Makes every domain finite and, unless `options.presolve` is off, makes the model smaller. */
export function presolve(model: Model, options: PresolveOptions): Presolved {
  const domains = new Domains(model.variables);
  const assumed = inferBounds(model, domains, options.reach);
  const draft = new Draft(model, domains);
  const completion = new Completion();
  const passes = passesWithout(options.without);
  if (options.presolve && !domains.isInfeasible) simplify(draft, passes);
  if (options.presolve && !domains.isInfeasible) {
    relax(draft, exactVariables(model, options), passes, completion);
    if (passes.starts) shareStarts(draft);
    if (passes.cliques) joinCliques(draft);
    if (passes.bounds) raiseDistances(draft);
    if (passes.lookups) joinLookups(draft, model.search);
    if (passes.rankings) markRankings(draft);
  }
  const { variables, isInfeasible } = domains;
  const constraints = isInfeasible ? [] : draft.remaining();
  return {
    model: { ...model, variables, constraints },
    ...finalDomains(domains),
    infeasible: isInfeasible,
    assumed,
    complete: completion.complete.bind(completion),
  };
}

/** The indices of the variables that search, the objective or an enumeration can tell apart. */
function exactVariables(model: Model, options: PresolveOptions): number[] {
  const indices: number[] = [];
  const collect = (value: AnnotationValue): void => {
    if (value instanceof Variable) indices.push(value.index);
    else if (value instanceof SetVariable) collect(value.members);
    else if (value instanceof Annotation) collect(value.args);
    else if (Array.isArray(value)) (value as AnnotationValue[]).forEach(collect);
  };
  collect([
    model.search,
    model.objective?.term ?? 0,
    options.enumerate && !model.objective ? outputVariables(model) : [],
  ]);
  return indices;
}

function finalDomains(state: Domains): Pick<Presolved, "domains" | "substitutions"> {
  const { variables } = state;
  const domains = new Array<IntSet>(variables.length);
  const substitutions = new Array<Substitution | undefined>(variables.length).fill(undefined);
  for (let index = 0; index < variables.length; index++) {
    const variable = variables[index];
    // The bounds of an infeasible model mean nothing, but may be infinite.
    if (state.isInfeasible) {
      domains[index] = IntSet.BOOLEAN;
      continue;
    }
    const root = state.resolve(variable);
    const { sign, offset } = state;
    if (root !== FIXED && root !== index) {
      substitutions[index] = { variable: variables[root], sign: sign as 1 | -1, offset };
    }
    domains[index] = root !== FIXED && variable.isBoolean ? IntSet.BOOLEAN : state.setOf(variable);
  }
  return { domains, substitutions };
}
