import type { Cell, Chunk } from "../format.js";
import { element } from "./dom.js";
import type { Span } from "./outline.js";

/** The variables that the reader follows: those whose name starts with the text typed, or has it as an index. */
export class Filter {
  readonly input = element("input") as HTMLInputElement;
  /** Undefined when there is no text. */
  private chosen: Set<number> | undefined;

  constructor(
    private readonly trace: Chunk,
    private readonly onChange: () => void,
  ) {
    Object.assign(this.input, {
      type: "search",
      placeholder: "Follow a variable",
      ariaLabel: "Follow a variable",
    });
    this.input.addEventListener("input", () => this.follow(this.input.value));
  }

  get isActive(): boolean {
    return this.chosen !== undefined;
  }

  follow(text: string): void {
    this.input.value = text;
    const wanted = text.replace(/\s/g, "");
    const { variables } = this.trace;
    const matches = (name: string): boolean =>
      name.startsWith(wanted) || name.split(/[[,\]]/).includes(wanted);
    const positions = [...variables.keys()].filter(
      (i) => variables[i].role === "model" && matches(variables[i].name),
    );
    this.chosen = wanted === "" ? undefined : new Set(positions);
    this.onChange();
  }

  admits(cell: Cell): boolean {
    return this.chosen === undefined || this.chosen.has(cell as number);
  }

  /** Whether the span narrows a variable that is followed. */
  concerns({ first, end }: Span): boolean {
    if (this.chosen === undefined) return true;
    return this.trace.steps
      .slice(first, end)
      .some(
        ({ kind, changes }) => kind !== "backtrack" && changes.some(([variable]) => this.admits(variable)),
      );
  }
}
