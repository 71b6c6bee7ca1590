import { define } from "../../constraints/definition.js";
import type { Engine } from "../../kernel/engine.js";
import { Propagator as KernelPropagator } from "../../kernel/propagator.js";
import { type IntVar, Priority, Status } from "../../kernel/types.js";
import { ABANDONED, LiveDomain, Run } from "./live-domain.js";
import type { Propagator } from "../types/custom.js";
import type { Constraint } from "../types/modelling.js";
import { checkFunction, misuse, toArray } from "../checks.js";
import { Call, Unknown } from "../modelling/nodes.js";

/** A constraint of your own. */
export function propagator(custom: Propagator): Constraint {
  const variables = toArray(custom?.variables, "the variables of a propagator").map((variable) => {
    if (variable instanceof Unknown && variable.type !== "float") return variable;
    throw misuse("each of the variables of a propagator", "an integer or Boolean variable", variable);
  });
  checkFunction(custom.holds, "holds, in a propagator,");
  if (custom.propagate !== undefined) checkFunction(custom.propagate, "propagate, in a propagator,");
  const definition = define({
    name: "propagator",
    signature: ["var int[]"],
    holds: ([values]) => holds(custom, values),
    post: (scope, [handles]) => scope.add(new PropagatorAdapter(scope.engine, handles, custom)),
  });
  return new Call(definition, [variables], ["propagator", variables], true);
}

function holds(custom: Propagator, values: readonly number[]): boolean {
  const result: unknown = custom.holds(values);
  if (typeof result !== "boolean") throw misuse("the result of holds", "true or false", result);
  return result;
}

/** Runs a user's propagator, and lets `holds` have the last word on a full assignment. */
class PropagatorAdapter extends KernelPropagator {
  private readonly run: Run;
  private readonly domains: readonly LiveDomain[];

  constructor(
    engine: Engine,
    private readonly variables: readonly IntVar[],
    private readonly custom: Propagator,
  ) {
    super(engine);
    this.run = new Run(engine, variables);
    this.domains = Object.freeze(variables.map((x) => new LiveDomain(this.run, x)));
  }

  get priority(): Priority {
    return Priority.Global;
  }

  subscribe(): void {
    for (const x of this.variables) this.wakeOnDomain(x);
  }

  propagate(): Status {
    const { store, variables, run } = this;
    run.begin();
    const status = this.isAssigned() ? Status.Active : this.runCustom();
    run.isOpen = false;
    if (status === Status.Failed || !this.isAssigned()) return status;
    const values = variables.map((x) => store.ub(x));
    return holds(this.custom, values) ? Status.Entailed : this.fail();
  }

  private runCustom(): Status {
    let result: unknown;
    try {
      result = this.custom.propagate?.(this.domains);
    } catch (error) {
      if (error !== ABANDONED) throw error;
    }
    if (this.run.hasFailed) return Status.Failed;
    if (result === undefined) return Status.Active;
    if (result === "entailed") return Status.Entailed;
    if (result === "failed") return this.fail();
    throw misuse("the result of propagate", '"failed", "entailed" or nothing', result);
  }

  private fail(): Status {
    this.store.fail(this.run.reasonFor(undefined));
    return Status.Failed;
  }

  private isAssigned(): boolean {
    return this.variables.every((x) => this.store.isFixed(x));
  }
}
