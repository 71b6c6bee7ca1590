import { count, quickest, solveText, tabulate } from "./measure.js";

/** The paper's nodes, with plain reification and with constructive disjunction. */
const CASES = [
  { k: 100, paperReified: 402, paperConstructive: 18 },
  { k: 1000, paperReified: 4002, paperConstructive: 182 },
  { k: 10_000, paperReified: 40_002, paperConstructive: 1802 },
  { k: 100_000, paperReified: 400_002, paperConstructive: 18_002 },
];

function twoTasks(k: number): string {
  return `var ${k}..${10 * k}: s1; var ${k}..${10 * k}: s2; var bool: first; var bool: second;
    constraint int_lin_le_reif([1, -1], [s1, s2], ${-6 * k}, first);
    constraint int_lin_le_reif([1, -1], [s2, s1], ${-7 * k}, second);
    constraint bool_clause([first, second], []);
    solve :: int_search([s1, s2], input_order, indomain_median, complete) satisfy;`;
}

export function constructiveDisjunction(): string {
  const header = [
    "k",
    "Reified nodes",
    "Paper's",
    "Constructive nodes",
    "Paper's",
    "Reified ms",
    "Constructive ms",
  ];
  return tabulate(header, CASES, ({ k, paperReified, paperConstructive }, learning) => {
    const [reified, constructive] = quickest([
      () => solveText(twoTasks(k), { learning, disjunctions: "off" }),
      () => solveText(twoTasks(k), { learning }),
    ]);
    return [
      k.toLocaleString("en"),
      count(reified.nodes, reified),
      paperReified.toLocaleString("en"),
      count(constructive.nodes, constructive),
      paperConstructive.toLocaleString("en"),
      reified.milliseconds.toFixed(2),
      constructive.milliseconds.toFixed(2),
    ];
  });
}
