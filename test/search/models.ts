import { indices } from "../../src/kernel/arrays.js";
import { Random } from "../../src/kernel/random.js";

/** A knapsack with two capacities, and its optimum by dynamic programming. */
export function knapsack(seed: number, n: number) {
  const random = new Random(seed);
  const [weights, volumes] = [0, 1].map(() => indices(n).map(() => random.between(3, 20)));
  const profits = indices(n).map((i) => weights[i] + volumes[i] + random.between(0, 9));
  const room = 5 * n;
  const best = indices(room + 1).map(() => new Array(room + 1).fill(0));
  for (const i of indices(n)) {
    for (let w = room; w >= weights[i]; w--) {
      for (let v = room; v >= volumes[i]; v--)
        best[w][v] = Math.max(best[w][v], best[w - weights[i]][v - volumes[i]] + profits[i]);
    }
  }
  const xs = indices(n).map((i) => `x${i}`);
  const text = `${xs.map((x) => `var 0..1: ${x} :: output_var;`).join("\n")}
    var 0..${50 * n}: profit :: output_var;
    constraint int_lin_le([${weights}], [${xs}], ${room});
    constraint int_lin_le([${volumes}], [${xs}], ${room});
    constraint int_lin_eq([${profits},-1], [${xs},profit], 0) :: defines_var(profit);
    solve :: int_search([${xs}], input_order, indomain_min, complete) maximize profit;`;
  return { text, optimum: best[room][room], weights, volumes, profits, room };
}

/** The lightest set that covers the edges of a cycle, whose cores are small, and its optimum by dynamic programming. */
export function cycleCover(seed: number, n: number) {
  const random = new Random(seed);
  const costs = indices(n).map(() => random.between(1, 9));
  const cheapest = (takesFirst: boolean) => {
    let [without, within] = takesFirst ? [Infinity, costs[0]] : [0, Infinity];
    for (const cost of costs.slice(1)) [without, within] = [within, Math.min(without, within) + cost];
    return takesFirst ? Math.min(without, within) : within;
  };
  const xs = indices(n).map((i) => `x${i}`);
  const text = `${xs.map((x) => `var 0..1: ${x} :: output_var;`).join("\n")}
    var 0..${9 * n}: cost :: output_var;
    ${xs.map((x, i) => `constraint int_lin_le([-1,-1], [${x},${xs[(i + 1) % n]}], -1);`).join("\n")}
    constraint int_lin_eq([${costs},-1], [${xs},cost], 0) :: defines_var(cost);
    solve minimize cost;`;
  return { text, optimum: Math.min(cheapest(true), cheapest(false)) };
}
