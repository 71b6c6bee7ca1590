import type { Entry } from "./entry.js";
import { findRun, type Results } from "./results.js";
import { isSolved } from "./score.js";

const WIDTH = 860;
const HEIGHT = 400;
const AREA = { left: 56, right: 560, top: 20, bottom: 350 };
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#333333"];

function text(x: number, y: number, content: string | number, attributes = 'text-anchor="middle"'): string {
  const escaped = String(content).replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`;
}

/** Round values from 0 to at most `maximum`. */
function ticks(maximum: number): number[] {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(maximum / 6)));
  const step = [1, 2, 5, 10].map((factor) => factor * unit).find((size) => maximum / size <= 6)!;
  return Array.from({ length: Math.floor(maximum / step) + 1 }, (_, index) => index * step);
}

function solvingTimes(results: Results, entry: Entry): number[] {
  const times = results.instances.flatMap((instance) => {
    const run = findRun(results, instance, entry);
    return run && isSolved(instance, run) ? [Math.min(run.seconds, results.timeLimit)] : [];
  });
  return times.sort((a, b) => a - b);
}

/** An SVG plot of how many instances each entry has solved against time. */
export function plotSolved(results: Results): string {
  const { left, right, top, bottom } = AREA;
  const count = results.instances.length;
  const x = (seconds: number): number => Math.round(left + ((right - left) * seconds) / results.timeLimit);
  const y = (solved: number): number => Math.round(bottom - ((bottom - top) * solved) / count);
  const curves = results.entries.flatMap((entry, index) => {
    const times = solvingTimes(results, entry);
    const steps = times.map((seconds, solved) => `H${x(seconds)}V${y(solved + 1)}`).join("");
    const legendY = top + 10 + 22 * index;
    const path = `M${left} ${bottom}${steps}H${right}M${right + 16} ${legendY}h20`;
    return [
      `<path d="${path}" fill="none" stroke="${COLOURS[index % COLOURS.length]}" stroke-width="2"/>`,
      text(right + 42, legendY + 4, `${entry.label} (${times.length})`, 'text-anchor="start"'),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    ...ticks(count).flatMap((solved) => [
      `<path d="M${left} ${y(solved)}H${right}" stroke="#ddd"/>`,
      text(left - 8, y(solved) + 4, solved, 'text-anchor="end"'),
    ]),
    ...ticks(results.timeLimit).map((seconds) => text(x(seconds), bottom + 18, seconds)),
    text((left + right) / 2, bottom + 40, "Seconds, compilation included"),
    text(
      -(top + bottom) / 2,
      18,
      `Instances solved, of ${count}`,
      'text-anchor="middle" transform="rotate(-90)"',
    ),
    ...curves,
    "</svg>\n",
  ].join("\n");
}
