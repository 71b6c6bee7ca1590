// Each job visits the machines in its own order, and a machine does one thing at a time. Finish soonest.
import { disjunctive, intVar, max, solve, task } from "cpgroups";

// Each step is a machine and a duration.
const jobs = [
  [[0, 4], [1, 3], [2, 5], [3, 2]],
  [[1, 6], [0, 2], [3, 4], [2, 3]],
  [[2, 3], [3, 5], [1, 4], [0, 6]],
  [[0, 5], [2, 2], [3, 6], [1, 3]],
]; // prettier-ignore

const horizon = jobs.flat().reduce((total, [, duration]) => total + duration, 0);
const steps = jobs.map((job) =>
  job.map(([machine, duration]) => ({ machine, ...task({ start: intVar(0, horizon), duration }) })),
);

const inOrder = steps.map((job) => job.slice(1).map((step, i) => job[i].end.le(step.start)));
const oneAtATime = jobs[0].map(([m]) => disjunctive(steps.flat().filter((step) => step.machine === m)));
const makespan = max(steps.map((job) => job[job.length - 1].end));

const { status, solution } = await solve([inOrder, oneAtATime], {
  minimize: makespan,
  timeLimit: 60_000,
}).result();

console.log(`${status}: ${solution?.objective}`);
for (const job of solution?.get(steps) ?? [])
  console.log(job.map(({ machine, start, end }) => `M${machine} ${start}-${end}`).join(", "));
