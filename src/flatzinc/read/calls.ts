import type { Definition, Shapes, Signature } from "../../constraints/definition.js";
import { aritiesOf, findDefinition } from "../../constraints/registry.js";
import type { Annotation, Operand, Variable } from "../../model/model.js";
import { RECOMPILE } from "./advice.js";
import { DIRECTIVES } from "./directives.js";
import { findFloatBuiltin, type FloatBuiltin } from "./float-builtins.js";
import type { FloatLogic } from "./float-logic.js";
import type { FlatModel } from "./flat-model.js";
import { describeKind, fits, Kind, kindsAllowedFor } from "./kinds.js";
import type { NameTable } from "./name-table.js";
import { findSetBuiltin, type SetBuiltin } from "./set-builtins.js";
import type { SetLogic } from "./set-logic.js";

/** What a constraint's name means, for one number of arguments. */
interface Callee {
  readonly name: string;
  readonly allowed: readonly Kind[];
  readonly definition: Definition | undefined;
  readonly setBuiltin: SetBuiltin | undefined;
  readonly floatBuiltin: FloatBuiltin | undefined;
}

/** Checks constraint items against their definitions, and adds them to the model. */
export class Calls {
  /** By name, as last called. */
  private readonly callees = new Map<number, Callee>();

  constructor(
    private readonly names: NameTable,
    private readonly flat: FlatModel,
    private readonly sets: SetLogic,
    private readonly floats: FloatLogic,
  ) {}

  /** `kinds` starts with the kind of each argument. */
  add(
    id: number,
    args: readonly unknown[],
    kinds: readonly Kind[],
    defines: Variable | undefined,
    annotations: readonly Annotation[],
  ): void {
    let callee = this.callees.get(id);
    if (callee === undefined || callee.allowed.length !== args.length) {
      callee = this.resolve(this.names.text(id), args.length);
      this.callees.set(id, callee);
    }
    const { name, allowed, definition, setBuiltin, floatBuiltin } = callee;
    let seen = 0;
    for (let i = 0; i < args.length; i++) {
      if (!fits(kinds[i], allowed[i])) {
        if (floatBuiltin && [args[i]].flat().some((arg) => typeof arg === "number" && !Number.isFinite(arg)))
          this.flat.fail(`argument ${i + 1} of ${name} must be finite`);
        this.flat.fail(
          `argument ${i + 1} of ${name} must be ${describeKind(allowed[i])}, not ${describeKind(kinds[i])}`,
        );
      }
      seen |= kinds[i];
    }
    if (floatBuiltin) return floatBuiltin.lower(this.floats.at(name, annotations), ...(args as never[]));
    if (definition === undefined || seen & Kind.VarSet)
      return setBuiltin!.lower(this.sets, args, annotations);
    const fault = definition.validate?.(args as Shapes<Signature>);
    if (fault !== undefined) this.flat.fail(`${name}: ${fault}`);
    this.flat.add(definition, args as Operand[], defines, annotations);
  }

  private resolve(name: string, arity: number): Callee {
    const definition = findDefinition(name, arity);
    const setBuiltin = findSetBuiltin(name) ?? DIRECTIVES.get(name);
    const floatBuiltin = findFloatBuiltin(name);
    const signature = (floatBuiltin ?? setBuiltin ?? definition)?.signature;
    if (signature?.length === arity)
      return { name, allowed: signature.map(kindsAllowedFor), definition, setBuiltin, floatBuiltin };
    const arities = signature ? [signature.length] : aritiesOf(name).sort((a, b) => a - b);
    // Each solver's library gives the globals arguments of its own.
    const hint = name.startsWith("fzn_") ? RECOMPILE : "";
    if (arities.length > 0)
      this.flat.fail(`${name} takes ${arities.join(" or ")} arguments, not ${arity}${hint}`);
    return this.flat.fail(`unknown constraint ${name}${RECOMPILE}`);
  }
}
