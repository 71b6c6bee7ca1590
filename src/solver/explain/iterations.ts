import { appendTo } from "../../kernel/arrays.js";

type Binding = readonly [variable: string, value: string];

/** Words iterations such as `j = 1, s = 2` briefly, as in `j in {1, 4}, s in 2..5`. Each phrase covers some of them. */
export function describeIterations(labels: readonly string[]): string[] {
  return phrasesOf(labels.map(bindingsIn)).map((phrase) => phrase || "outside its forall");
}

function bindingsIn(label: string): Binding[] {
  return [...label.matchAll(/(\S+) = (.*?)(?=, \S+ = |$)/gs)].map(([, variable, value]) => [variable, value]);
}

/** Values of the first variable share a phrase when the same iterations of the other variables go with each. */
function phrasesOf(iterations: readonly (readonly Binding[])[]): string[] {
  const byFirst = new Map<string, (readonly Binding[])[]>();
  for (const bindings of iterations)
    if (bindings.length > 0) appendTo(byFirst, bindings[0].join(" = "), bindings);
  const byRest = new Map<string, { first: Binding; rest: string }[]>();
  for (const alike of byFirst.values()) {
    const [[first]] = alike;
    for (const rest of phrasesOf(alike.map((bindings) => bindings.slice(1))))
      appendTo(byRest, `${first[0]} ${rest}`, { first, rest });
  }
  const phrases = [...byRest.values()].map((alike) => {
    const [{ first, rest }] = alike;
    const values = alike.map((one) => one.first[1]);
    return `${first[0]} ${describeValues(values)}${rest && `, ${rest}`}`;
  });
  return iterations.some((bindings) => bindings.length === 0) ? ["", ...phrases] : phrases;
}

function describeValues(values: readonly string[]): string {
  if (values.length === 1) return `= ${values[0]}`;
  const runs: string[][] = [];
  for (const value of values) {
    const run = runs.at(-1);
    if (run !== undefined && Number(run.at(-1)) + 1 === Number(value)) run.push(value);
    else runs.push([value]);
  }
  const pieces = runs.flatMap((run) => (run.length > 2 ? `${run[0]}..${run.at(-1)}` : run));
  return pieces.length === 1 ? `in ${pieces[0]}` : `in {${pieces.join(", ")}}`;
}
