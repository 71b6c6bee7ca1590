// The six tables of Lagerkvist and Schulte's "Propagator Groups", on this solver and on models of its own.
import { Argument, Command } from "commander";
import { runProgram } from "../support/program.js";
import { ordering } from "./chain.js";
import { reifiedAllDifferent } from "./efpa.js";
import { overhead } from "./queens.js";
import { reification } from "./squares.js";
import { debugging } from "./sudoku.js";
import { constructiveDisjunction } from "./two-tasks.js";

const TABLES: Readonly<Record<string, readonly [title: string, measure: () => string]>> = {
  1: ["the cost of scheduling through a group", overhead],
  2: ["the steps that a debugger shows", debugging],
  3: ["ordered propagation", ordering],
  4: ["reification by group and by dedicated propagators", reification],
  5: ["reified all_different on EFPA", reifiedAllDifferent],
  6: ["constructive disjunction", constructiveDisjunction],
};

function print(numbers: readonly string[]): void {
  for (const number of numbers.length > 0 ? numbers : Object.keys(TABLES)) {
    const [title, measure] = TABLES[number];
    console.log(`### Table ${number}: ${title}\n\n${measure()}\n`);
  }
}

await runProgram(
  new Command("bench:paper")
    .addArgument(new Argument("[tables...]", "which to measure (default: all)").choices(Object.keys(TABLES)))
    .action(print),
);
