import { IntSet } from "../../kernel/int-set.js";
import { describeDomain } from "../describe.js";
import type { Cell, Task } from "../format.js";
import { element, section } from "./dom.js";
import type { History, View } from "./view.js";

const MOST_TICKS = 10;

/** A task and the times that it may cover, on either side of the span shown. */
interface Placed {
  readonly task: Task;
  readonly start: History;
  readonly duration: History;
  readonly presence: History;
}

function historyOf(view: View, cell: Cell): History {
  if (typeof cell === "number") return view.historyOf(cell);
  const only = IntSet.range(Number(cell), Number(cell));
  return { isBoolean: false, initial: only, before: only, after: only };
}

/** The tasks of each resource as bars on one time axis. */
export function drawSchedule(view: View): HTMLElement | undefined {
  const place = (task: Task): Placed => ({
    task,
    start: historyOf(view, task.start),
    duration: historyOf(view, task.duration),
    presence: historyOf(view, task.presence),
  });
  const resources = view.trace.resources
    .map(({ label, tasks }) => ({
      label,
      tasks: tasks.filter(({ start }) => view.filter.admits(start)).map(place),
    }))
    .filter(({ tasks }) => tasks.length > 0);
  if (resources.length === 0) return undefined;
  const all = resources.flatMap(({ tasks }) => tasks);
  const axis = new Axis(
    Math.min(...all.map(({ start }) => start.initial.min)),
    Math.max(...all.map(({ start, duration }) => start.before.max + duration.before.max)),
  );
  const rows = resources.flatMap(({ label, tasks }) => [
    element("h3", label),
    ...tasks.flatMap((placed) => [element("span.name", placed.task.name), drawTask(placed, axis)]),
  ]);
  const key = (kind: string, text: string): (HTMLElement | string)[] => [element(`span.key.${kind}`), text];
  const legend = [
    key("window", "may run"),
    key("certain", "must run"),
    key("lost", "ruled out in this step"),
  ];
  return section(
    "schedule",
    "Schedule",
    element("p.hint", legend.flat()),
    element("div.chart", element("span"), axis.draw(), rows),
  );
}

function drawTask({ start, duration, presence }: Placed, axis: Axis): HTMLElement {
  const covered = (side: "before" | "after"): IntSet =>
    presence[side].max === 0
      ? IntSet.EMPTY
      : IntSet.ofRanges(start[side].ranges().map(([low, high]) => [low, high + duration[side].max - 1]));
  const bars = (kind: string, times: IntSet): HTMLElement[] =>
    times.ranges().map(([low, high]) => axis.bar(kind, low, high + 1));
  // Wherever it starts, a task runs from its latest start to its earliest end.
  const [latestStart, earliestEnd] = [start.after.max, start.after.min + duration.after.min];
  const isCertain = presence.after.min === 1 && latestStart < earliestEnd;
  const lane = element(
    "div.lane",
    bars("lost", covered("before").minus(covered("after"))),
    bars("window", covered("after")),
    isCertain && axis.bar("certain", latestStart, earliestEnd),
  );
  lane.title = `starts at ${describeDomain(start.after, start)}, and takes ${describeDomain(duration.after, duration)}`;
  return lane;
}

class Axis {
  constructor(
    private readonly low: number,
    private readonly high: number,
  ) {}

  bar(kind: string, from: number, to: number): HTMLElement {
    const bar = element(`span.${kind}`);
    bar.style.left = this.share(from - this.low);
    bar.style.width = this.share(to - from);
    return bar;
  }

  /** With ticks at the multiples of 1, 2 or 5 times a power of ten. */
  draw(): HTMLElement {
    const least = Math.max(1, (this.high - this.low) / MOST_TICKS);
    const power = 10 ** Math.floor(Math.log10(least));
    const gap = [1, 2, 5, 10].map((factor) => factor * power).find((size) => size >= least)!;
    const ticks = element("div.axis");
    for (let time = Math.ceil(this.low / gap) * gap; time <= this.high; time += gap) {
      const tick = this.bar("tick", time, time);
      tick.textContent = `${time}`;
      ticks.append(tick);
    }
    return ticks;
  }

  private share(length: number): string {
    return `${(100 * length) / Math.max(1, this.high - this.low)}%`;
  }
}
