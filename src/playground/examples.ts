import clash from "./examples/clash.mzn";
import modesData from "./examples/modes.dzn";
import modes from "./examples/modes.mzn";
import stock from "./examples/stock.mzn";
import twoTasks from "./examples/two-tasks.mzn";
import wishes from "./examples/wishes.mzn";

export interface Texts {
  readonly model: string;
  readonly data: string;
}

export const EXAMPLES: ReadonlyMap<string, Texts> = new Map([
  ["Machines: a constructive disjunction", { model: modes, data: modesData }],
  ["Wishes: reified globals", { model: wishes, data: "" }],
  ["Stock: an ordered group", { model: stock, data: "" }],
  ["Two tasks: a short trace", { model: twoTasks, data: "" }],
  ["Talks: why there is no solution", { model: clash, data: "" }],
]);
