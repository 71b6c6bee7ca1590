import type { Scope } from "../../groups/scope.js";
import type { Explainer, PropagatorContext } from "../../kernel/access.js";
import { Propagator } from "../../kernel/propagator.js";
import { type Lit, not, Priority, type Reason, Status } from "../../kernel/types.js";

/** Up to this many literals get a binary clause for each pair. */
const MOST_PAIRWISE = 10;

/** At most one of `literals` is true. One that is listed twice counts twice. */
export function postAtMostOne(scope: Scope, literals: readonly Lit[]): void {
  const possible = literals.filter((literal) => !scope.store.isFalse(literal));
  if (!scope.isLocal && possible.length > 2) scope.structure.atMostOnes.push(possible);
  if (possible.length > (scope.context.exposesClauses ? 2 : MOST_PAIRWISE)) {
    return scope.add(new AtMostOne(scope.engine, possible));
  }
  const pairs = possible.length > 2 ? scope.unrecorded : scope;
  for (let i = 0; i < possible.length; i++) {
    for (let j = 0; j < i; j++) pairs.clause([not(possible[i]), not(possible[j])]);
  }
}

class AtMostOne extends Propagator {
  constructor(
    engine: PropagatorContext,
    private readonly literals: readonly Lit[],
  ) {
    super(engine);
  }

  get priority(): Priority {
    return Priority.Binary;
  }

  subscribe(): void {
    for (const literal of this.literals) this.wakeOnTrue(literal);
  }

  propagate(): Status {
    const { store, literals } = this;
    let chosen = 0;
    while (chosen < literals.length && !store.isTrue(literals[chosen])) chosen++;
    if (chosen === literals.length) return Status.Active;
    for (let i = 0; i < literals.length; i++) {
      if (i !== chosen && !store.setFalse(literals[i], chosen)) return Status.Failed;
    }
    return Status.Entailed;
  }

  override explain(chosen: Reason, why: Explainer): void {
    why.isTrue(this.literals[chosen]);
  }
}
