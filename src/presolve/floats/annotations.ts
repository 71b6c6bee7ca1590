import { FloatVariable } from "../../model/floats.js";
import { Annotation, type AnnotationValue, type Term, Variable } from "../../model/model.js";
import type { Steps } from "./steps.js";

/** What a `float_search` asks for its continuous variables. */
export interface FloatSearch {
  readonly variables: readonly Variable[];
  readonly precision: number;
  readonly selection: string;
  readonly startsHigh: boolean;
}

/** Rewrites the annotations of a solve item for the integers that stand for floats, and sets aside the rest. */
export function lowerAnnotations(
  annotations: readonly Annotation[],
  steps: Steps,
): { search: Annotation[]; floatSearches: FloatSearch[] } {
  const floatSearches: FloatSearch[] = [];
  const isContinuous = (value: unknown): value is Variable =>
    value instanceof FloatVariable && !steps.of(value);

  function lower(value: AnnotationValue): AnnotationValue {
    if (Array.isArray(value)) return (value as AnnotationValue[]).map(lower);
    if (!(value instanceof Annotation)) return value;
    const { name, args } = value;
    const items = Array.isArray(args[0]) ? (args[0] as AnnotationValue[]) : [];
    const discrete = items.filter((item) => item instanceof Variable && !isContinuous(item));
    if (name === "float_search" && typeof args[1] === "number" && args.length >= 4) {
      const [selection, choice] = [args[2], args[3]].map((arg) =>
        arg instanceof Annotation ? arg.name : "",
      );
      const startsHigh = /max|reverse/.test(choice);
      floatSearches.push({
        variables: items.filter(isContinuous),
        precision: args[1],
        selection,
        startsHigh,
      });
      return new Annotation("int_search", [discrete, args[2], args[3]]);
    }
    if (name === "warm_start" && Array.isArray(args[1])) {
      const counts = (args[1] as AnnotationValue[]).map((hint, i) => {
        if (!(items[i] instanceof FloatVariable) || typeof hint !== "number") return hint;
        // The solver passes over a hint that is no integer.
        return Math.round(hint / (steps.of(items[i] as Term)?.step.value ?? NaN));
      });
      return new Annotation(name, [items, counts]);
    }
    return new Annotation(name, args.map(lower));
  }

  return { search: lower(annotations) as Annotation[], floatSearches };
}
