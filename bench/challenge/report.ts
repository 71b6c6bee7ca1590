import { markdownTable } from "../support/table.js";
import { findRun, type Results, type Run } from "./results.js";
import { findFault, isAnswered, isSolved, share } from "./score.js";
import { isInPart, PARTS, type Instance, type Part } from "./suite.js";

/** Each way in which a run misbehaved. */
export function problemsOf(instance: Instance, run: Run): [kind: string, detail: string][] {
  const problems = {
    WRONG: findFault(instance, run),
    CRASH: run.crash,
    OVERRUN: run.isOverrun ? `ended after ${run.seconds.toFixed(1)} s` : undefined,
  };
  return Object.entries(problems).filter((problem): problem is [string, string] => problem[1] !== undefined);
}

export function describeRun(instance: Instance, run: Run): string {
  const time = `${run.seconds.toFixed(1)} s`;
  const answer = {
    solved: `${run.objective ?? "sat"} in ${time}`,
    unsatisfiable: `unsat in ${time}`,
    feasible: `${run.objective}`,
    unknown: "-",
  }[run.status];
  return [answer, ...problemsOf(instance, run).map(([kind]) => kind)].join(" ");
}

function instanceTable(results: Results): string {
  const rows = results.instances.map((instance) => [
    instance.isHeldOut ? `${instance.name} †` : instance.name,
    instance.goal?.toLowerCase() ?? "",
    instance.objective ?? instance.status?.toLowerCase() ?? "",
    ...results.entries.map((entry) => {
      const run = findRun(results, instance, entry);
      return run ? describeRun(instance, run) : "";
    }),
  ]);
  return markdownTable(["Instance", "Goal", "Known", ...results.entries.map(({ label }) => label)], rows);
}

function summary(results: Results, part: Part): string[] {
  const instances = results.instances.filter((instance) => isInPart(instance, part));
  if (instances.length === 0 || (part !== "all" && instances.length === results.instances.length)) return [];
  const { entries } = results;
  const rows = entries.map((entry) => {
    const count = (test: (instance: Instance, run: Run) => boolean): number =>
      instances.filter((instance) => {
        const run = findRun(results, instance, entry);
        return run !== undefined && test(instance, run);
      }).length;
    const shares = entries.map((other) => (other === entry ? NaN : share(results, instances, entry, other)));
    return [
      entry.label,
      count(isSolved),
      count(isAnswered),
      count((_, run) => run.confirmation === "confirmed"),
      ...shares.map((value) => (Number.isNaN(value) ? "" : value.toFixed(3))),
    ];
  });
  const header = ["Entry", "Solved", "Answered", "Confirmed", ...entries.map(({ label }) => `v. ${label}`)];
  return [`Shares on ${part} instances (${instances.length}):`, markdownTable(header, rows)];
}

function remarks(results: Results): string {
  const lines = results.runs.flatMap((run) => {
    const instance = results.instances.find(({ name }) => name === run.instance)!;
    const problems = problemsOf(instance, run);
    if (run.confirmation === "undecided") problems.push(["UNCONFIRMED", "Gecode gave no verdict"]);
    return problems.map(
      ([kind, why]) => `- ${kind}: ${run.entry} on ${run.instance}: ${why.replace(/\s+/g, " ")}`,
    );
  });
  return lines.length > 0 ? lines.sort().join("\n") : "No wrong answer, crash or overrun.";
}

export function markdownReport(results: Results): string {
  const sections = [
    `${results.timeLimit} s per run, compilation included, on ${results.machine}. ` +
      "An answer with a time is proven; † marks a held-out instance.",
    instanceTable(results),
    ...PARTS.flatMap((part) => summary(results, part)),
    remarks(results),
  ];
  return `${sections.join("\n\n")}\n`;
}
