// The objective and its bound against time.
import { shape } from "../trace/page/dom.js";

export interface Sample {
  readonly seconds: number;
  readonly objective: number | undefined;
  readonly bound: number | undefined;
}

const [WIDTH, HEIGHT] = [600, 190];
const [LEFT, RIGHT, TOP, BOTTOM] = [56, 16, 12, 26];

/** A few round numbers in the range. */
function ticks(low: number, high: number, leastStep: number): number[] {
  const rough = Math.max(leastStep, (high - low) / 5);
  const unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * [1, 2, 5, 10].find((factor) => factor * unit >= rough)!;
  const first = Math.ceil(low / step);
  const count = Math.floor(high / step) - first + 1;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** The samples are in order of time, and at least one has an objective. */
export function plot(samples: readonly Sample[]): SVGElement {
  const values = samples
    .flatMap(({ objective, bound }) => [objective, bound])
    .filter((value) => value !== undefined);
  const [least, greatest] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  const margin = (greatest - least) / 12 || 1;
  const [low, high] = [least - margin, greatest + margin];
  const [begin, end] = [samples[0].seconds, Math.max(samples.at(-1)!.seconds, samples[0].seconds + 0.01)];
  const x = (seconds: number): number => LEFT + ((seconds - begin) / (end - begin)) * (WIDTH - LEFT - RIGHT);
  const y = (value: number): number => TOP + ((high - value) / (high - low)) * (HEIGHT - TOP - BOTTOM);

  const steps = (field: "objective" | "bound"): SVGElement => {
    const known = samples.filter((sample) => sample[field] !== undefined);
    const moves = known.map((sample, i) =>
      i === 0 ? `M${x(sample.seconds)} ${y(sample[field]!)}` : `H${x(sample.seconds)} V${y(sample[field]!)}`,
    );
    return shape("path", { class: field, d: moves.join(" ") });
  };
  const dots = samples
    .filter(({ objective }, i) => objective !== undefined && objective !== samples[i - 1]?.objective)
    .map(({ seconds, objective }) => shape("circle", { cx: x(seconds), cy: y(objective!), r: 3 }));
  const levels = ticks(low, high, values.every(Number.isInteger) ? 1 : 0).flatMap((value) => [
    shape("line", { x1: LEFT, x2: WIDTH - RIGHT, y1: y(value), y2: y(value) }),
    shape("text", { x: LEFT - 8, y: y(value) + 4, "text-anchor": "end" }, String(value)),
  ]);
  const times = ticks(begin, end, 0).map((seconds) =>
    shape("text", { x: x(seconds), y: HEIGHT - 6, "text-anchor": "middle" }, `${seconds} s`),
  );
  const frame = {
    viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
    role: "img",
    "aria-label": "The objective and its bound against time",
  };
  return shape("svg", frame, ...levels, ...times, steps("bound"), steps("objective"), ...dots);
}
