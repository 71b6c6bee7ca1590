// The calls that are written as constraints, but steer the solver.
import { Annotation, type AnnotationValue, type Term, Variable } from "../../model/model.js";
import { ASSUMPTION, ON_RESTART } from "../../model/steering.js";
import type { FlatModel } from "./flat-model.js";
import type { ExpectedType } from "./kinds.js";
import type { SetBuiltin } from "./set-builtins.js";

function onRestart(suffix: string, ...signature: ExpectedType[]): [string, SetBuiltin] {
  const name = ON_RESTART + suffix;
  const lower: SetBuiltin["lower"] = ({ flat }, args) =>
    flat.directives.push(new Annotation(name, args as AnnotationValue[]));
  return [name, { signature, lower }];
}

export const DIRECTIVES: ReadonlyMap<string, SetBuiltin> = new Map<string, SetBuiltin>([
  [
    "fzn_assume",
    {
      signature: ["var bool[]"],
      lower: ({ flat }, [terms], annotations) => assume(flat, terms as Term[], annotations),
    },
  ],
  [
    "cpg_describe",
    { signature: ["int"], lower: ({ flat }, _, annotations) => flat.directives.push(...annotations) },
  ],
  onRestart("status", "var int"),
  onRestart("complete", "var bool"),
  onRestart("uniform_int", "int", "int", "var int"),
  onRestart("sol_int", "var int", "var int"),
  onRestart("sol_bool", "var bool", "var bool"),
  onRestart("last_val_int", "var int", "var int"),
  onRestart("last_val_bool", "var bool", "var bool"),
]);

/** Posts the `assume` annotations of a solve item. Returns its other annotations, and the directives. */
export function withDirectives(flat: FlatModel, search: readonly Annotation[]): Annotation[] {
  const isBoolean = (term: unknown): boolean =>
    term === 0 || term === 1 || (term instanceof Variable && term.isBoolean);
  const others = search.filter(({ name, args: [terms] }) => {
    if (name !== "assume" || !Array.isArray(terms) || !terms.every(isBoolean)) return true;
    assume(flat, terms as Term[], []);
    return false;
  });
  return [...others, ...flat.directives];
}

function assume(flat: FlatModel, terms: readonly Term[], annotations: readonly Annotation[]): void {
  for (const term of terms) flat.post("bool_clause", [[term], []], undefined, [ASSUMPTION, ...annotations]);
}
