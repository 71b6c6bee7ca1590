import type { Constraint, Term } from "../model/model.js";
import { Guard, Layout, type Shape } from "./shapes.js";

/** Receives a Boolean constraint as `guard -> or(literals)`, its converse, or both. */
export interface ClauseSink {
  /** The literal that says that `term` is true, or false if `isNegated`. */
  literalOf(term: Term, isNegated: boolean): number;
  begin(guard: number, guardImpliesClause: boolean, clauseImpliesGuard: boolean): void;
  add(literal: number): void;
}

/** Decodes any constraint of `Family.Clause`. A conjunction is read with every literal negated, the guard too. */
export function readClause({ args }: Constraint, shape: Shape, sink: ClauseSink): void {
  const { guard, layout, isConjunction } = shape;
  const isEquivalence = guard === Guard.Equivalent;
  sink.begin(
    sink.literalOf(guard === Guard.None ? 1 : (args[args.length - 1] as Term), isConjunction),
    !isConjunction || isEquivalence,
    isConjunction || isEquivalence,
  );
  const terms = (layout === Layout.Pair ? args : args[0]) as readonly Term[];
  const count = layout === Layout.Pair ? 2 : terms.length;
  for (let i = 0; i < count; i++) sink.add(sink.literalOf(terms[i], isConjunction));
  if (layout !== Layout.Clause) return;
  const negative = args[1] as readonly Term[];
  for (let i = 0; i < negative.length; i++) sink.add(sink.literalOf(negative[i], true));
}
