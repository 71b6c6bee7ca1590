// What one run has found. Whatever comes from a model is put on the page as text.
import type { Explanation, MiniZincSolution, MiniZincValue, Progress, Result, Rule } from "../index.js";
import { button, element } from "../trace/page/dom.js";
import { byId } from "./dom.js";
import { plot, type Sample } from "./plot.js";

/** Only the latest solutions stay on the page. */
const MOST_SHOWN = 50;
const REDRAW_MILLISECONDS = 100;

const VERDICTS: Readonly<Record<Result<unknown>["status"], string>> = {
  optimal: "Optimal",
  complete: "All solutions found",
  satisfied: "Solved",
  unbounded: "Unbounded",
  unsatisfiable: "No solution",
  unknown: "Stopped with no solution",
};

function show(value: MiniZincValue): string {
  if (value instanceof Set) return `{${[...value].join(", ")}}`;
  if (Array.isArray(value)) return `[${value.map(show).join(Array.isArray(value[0]) ? ",\n  " : ", ")}]`;
  if (typeof value !== "object" || value === null) return String(value ?? "<>");
  return `(${Object.entries(value)
    .map(([name, field]) => `${name}: ${show(field)}`)
    .join(", ")})`;
}

function card(number: number, { objective, values, text }: MiniZincSolution): HTMLElement {
  const assignments = (): string =>
    Object.entries(values)
      .map(([name, value]) => `${name} = ${show(value)}`)
      .join("\n");
  const title = element(
    "h3",
    `Solution ${number}`,
    objective !== undefined && element("span", `objective ${objective}`),
  );
  return element("article.solution", title, element("pre", text.trimEnd() || assignments()));
}

export class Results {
  private readonly samples: Sample[] = [];
  private readonly unshown: [number, MiniZincSolution][] = [];
  private latest: Progress<MiniZincSolution> | undefined;
  private readonly startedAt = performance.now();
  private readonly timer = setInterval(() => this.redraw("Solving…", "busy"), REDRAW_MILLISECONDS);

  constructor() {
    Results.clear();
    setStatus("Compiling…", "busy");
  }

  static clear(): void {
    for (const id of ["notes", "solutions", "figures"]) byId(id).replaceChildren();
    byId("plot").hidden = true;
    setStatus("Ready", "");
  }

  note(progress: Progress<MiniZincSolution>): void {
    const { solution, statistics } = progress;
    if (solution !== undefined && solution !== this.latest?.solution)
      this.unshown.push([statistics.solutions, solution]);
    if (this.unshown.length > MOST_SHOWN) this.unshown.shift();
    this.sample(progress);
  }

  warn(message: string): void {
    byId("notes").append(element("p.note.warning", message));
  }

  finish(result: Result<MiniZincSolution>, wasStopped: boolean): void {
    const { status, solution, explanation } = result;
    clearInterval(this.timer);
    this.note(result);
    const isOpen = status === "unknown" || (status === "satisfied" && wasStopped);
    this.redraw(isOpen && solution ? "Stopped" : VERDICTS[status], isOpen ? "" : solution ? "good" : "bad");
    if (explanation !== undefined) byId("notes").replaceChildren(explain(explanation));
  }

  /** `goTo` shows the place of the error, if it has one. */
  fail(message: string, goTo?: () => void): void {
    clearInterval(this.timer);
    this.redraw("", "");
    setStatus("Error", "bad");
    byId("notes").append(element("p.note.error", message, goTo && button("Show", goTo)));
  }

  private sample(progress: Progress<MiniZincSolution>): void {
    const { objective, bound, statistics } = (this.latest = progress);
    if (objective !== undefined)
      this.samples.push({ seconds: statistics.milliseconds / 1000, objective, bound });
  }

  private get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  private redraw(status: string, mood: string): void {
    const { latest, samples, seconds } = this;
    if (latest === undefined) return;
    const { objective, bound, statistics } = latest;
    setStatus(status, mood);
    const figures = { objective, bound, solutions: statistics.solutions, seconds: seconds.toFixed(1) };
    const known = Object.entries(figures).filter(([, value]) => value !== undefined);
    byId("figures").replaceChildren(
      ...known.map(([name, value]) => element("div", element("dt", name), element("dd", `${value}`))),
    );
    const list = byId("solutions");
    list.prepend(
      ...this.unshown
        .splice(0)
        .reverse()
        .map((entry) => card(...entry)),
    );
    while (list.children.length > MOST_SHOWN) list.lastChild!.remove();
    if (samples.length === 0) return;
    byId("plot").hidden = false;
    byId("chart").replaceChildren(plot([...samples, { seconds, objective, bound }]));
  }
}

function setStatus(text: string, mood: string): void {
  const status = byId("status");
  // A screen reader announces every change.
  if (status.textContent !== text) Object.assign(status, { textContent: text, className: mood });
}

function explain({ clash, isMinimal }: Explanation<Rule>): HTMLElement {
  if (clash.length === 0) return element("div.note.clash", "The declarations alone leave no solution.");
  const items = clash.map(({ name, iterations }) =>
    element("li", element("strong", name), iterations && element("span", `for ${iterations.join("; ")}`)),
  );
  const remark = isMinimal
    ? "Leave out any one of them, and the others can."
    : "Fewer of them may clash too.";
  return element(
    "div.note.clash",
    element("h3", "These constraints cannot all hold"),
    element("ul", items),
    element("p", remark),
  );
}
