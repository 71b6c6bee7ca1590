// Finds the modeller's constraints in FlatZinc, by the annotations that the compiler left on their pieces.
import { appendTo } from "../../kernel/arrays.js";
import type { Constraint, Model } from "../../model/model.js";
import type { Rule } from "./index.js";

/** Where a constraint of the FlatZinc came from. */
interface Origin {
  readonly name: string;
  readonly label: string;
}

/** `cpg_rule(name, label)`. Where FlatZinc has this annotation, the constraints without it always hold. */
const MARK = "cpg_rule";

/** Whether the FlatZinc was compiled to be explained, so that no constraint was folded into a domain. */
export function hasMarkedRules({ constraints }: Model): boolean {
  return constraints.some((constraint) => textsOf(constraint, MARK) !== undefined);
}

export function rulesOf(model: Model): Rule[] {
  const findOrigin = hasMarkedRules(model) ? markedOrigin : inferredOrigin;
  const rules = new Map<string, Map<string, Constraint[]>>();
  for (const constraint of model.constraints) {
    const origin = findOrigin(constraint);
    if (origin === undefined) continue;
    if (!rules.has(origin.name)) rules.set(origin.name, new Map());
    appendTo(rules.get(origin.name)!, origin.label, constraint);
  }
  return [...rules].map(([name, iterations]) => ({
    name,
    iterations: [...iterations].map(([label, constraints]) => ({ label, constraints })),
  }));
}

function markedOrigin(constraint: Constraint): Origin | undefined {
  const texts = textsOf(constraint, MARK);
  return texts && { name: texts[0], label: texts[1] ?? "" };
}

function inferredOrigin(constraint: Constraint): Origin | undefined {
  if (isTotalDefinition(constraint)) return undefined;
  const path = readPath(textsOf(constraint, "mzn_path")?.[0] ?? "");
  if (path?.isDeclaration) return undefined;
  const name =
    textsOf(constraint, "mzn_constraint_name")?.[0] ??
    textsOf(constraint, "group")?.[0] ??
    path?.place ??
    `${constraint.definition.name} on line ${constraint.line} of the FlatZinc`;
  return { name, label: path?.bindings.join(", ") ?? "" };
}

/** Such a constraint restricts nothing, and other rules than the one that it is named after may use its result. */
function isTotalDefinition({ definition, defines }: Constraint): boolean {
  if (defines === undefined || !defines.isIntroduced || defines.domain.size !== 2) return false;
  return /^bool2int$|_reif$|_imp$|^(array_)?bool_(and|or|xor|not)$/.test(definition.name);
}

/** The arguments of an annotation, if the constraint has it and they are strings. */
function textsOf({ annotations }: Constraint, wanted: string): readonly string[] | undefined {
  const args = annotations.find(({ name }) => name === wanted)?.args;
  return args?.length && args.every((arg) => typeof arg === "string") ? (args as string[]) : undefined;
}

interface Path {
  readonly place: string;
  readonly isDeclaration: boolean;
  /** The values of the generators of the outer `forall`s. */
  readonly bindings: readonly string[];
}

/** A path is the compiler's call stack: a `file|line|column|line|column|what;` for each expression, outermost first. */
function readPath(path: string): Path | undefined {
  const frames = [...path.matchAll(/([^|]*)\|(\d+)\|\d+\|\d+\|\d+\|([^;]*);/g)];
  if (frames.length === 0 || frames[0][1] === "") return undefined;
  const bindings: string[] = [];
  for (const [, , , what] of frames) {
    if (/^\w+=/.test(what)) bindings.push(what.replace("=", " = "));
    else if (!/^(ac|l|ite|ca\|forall|bin\|'\/\\')$/.test(what)) break;
  }
  return {
    place: `${frames[0][1].replace(/.*[/\\]/, "")}:${frames[0][2]}`,
    isDeclaration: frames.slice(0, 2).some(([, , , what]) => what === "vd"),
    bindings,
  };
}
