import { indices } from "../../kernel/arrays.js";

/** Insertion sort gives up after this many moves for each task. */
const MOVES_PER_TASK = 24;

/** Tasks by increasing key. Keys change little between runs, so sorting starts from the last order. */
export class TaskOrder {
  private readonly tasks: Int32Array;
  private readonly compare: (a: number, b: number) => number;

  constructor(private readonly keys: Float64Array) {
    this.tasks = Int32Array.from(indices(keys.length));
    this.compare = (a, b) => keys[a] - keys[b];
  }

  sorted(): Int32Array {
    const { tasks, keys } = this;
    let movesLeft = MOVES_PER_TASK * tasks.length;
    for (let i = 1; i < tasks.length; i++) {
      const task = tasks[i];
      const key = keys[task];
      let place = i;
      for (; place > 0 && keys[tasks[place - 1]] > key; place--) tasks[place] = tasks[place - 1];
      tasks[place] = task;
      movesLeft -= i - place;
      if (movesLeft < 0) return tasks.sort(this.compare);
    }
    return tasks;
  }
}
