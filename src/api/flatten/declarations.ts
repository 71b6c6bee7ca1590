import { IntSet } from "../../kernel/int-set.js";
import type { NamedItem, Variable } from "../../model/model.js";
import type { Family, Unknown } from "../modelling/nodes.js";
import type { Builder } from "./builder.js";

/** The variable of a flat model for each of the user's. An array of variables joins the model as a whole. */
export class Declarations {
  readonly unknowns: Unknown[] = [];
  /** In the same order. */
  readonly variables: Variable[] = [];
  readonly arrays: NamedItem[] = [];
  /** Where in `variables` each family starts, and each variable that has none. */
  private readonly starts = new Map<Family | Unknown, number>();

  constructor(private readonly builder: Builder) {}

  find(unknown: Unknown): Variable | undefined {
    const start = this.starts.get(unknown.family ?? unknown);
    return start === undefined ? undefined : this.variables[start + unknown.position];
  }

  declare(unknown: Unknown): Variable {
    const { builder } = this;
    const { family, type, domain } = unknown;
    const start = this.variables.length;
    this.starts.set(family ?? unknown, start);
    for (const member of family?.members ?? [unknown]) {
      this.unknowns.push(member);
      this.variables.push(
        domain instanceof IntSet
          ? builder.newVariable(member, type === "bool", domain, false)
          : builder.newFloat(member, domain.min, domain.max, false),
      );
    }
    if (family !== undefined) {
      const dimensions = family.lengths.map((length) => [1, length] as const);
      this.arrays.push({ name: family.name, type, dimensions, elements: this.variables.slice(start) });
    }
    return this.find(unknown)!;
  }
}
