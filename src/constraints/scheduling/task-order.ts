import { indices } from "../../kernel/arrays.js";

/** Insertion sort gives up after this many moves for each task. */
const MOVES_PER_TASK = 24;

/** Tasks by increasing key. Keys change little between runs, so sorting starts from the last order. */
export class TaskOrder {
  private readonly tasks: Int32Array;
  private readonly chosen: Int32Array;
  private readonly places: Int32Array;
  private readonly compare: (a: number, b: number) => number;

  constructor(private readonly keys: Float64Array) {
    this.tasks = Int32Array.from(indices(keys.length));
    this.chosen = new Int32Array(keys.length);
    this.places = new Int32Array(keys.length);
    this.compare = (a, b) => keys[a] - keys[b];
  }

  sorted(): Int32Array {
    this.sort(this.tasks, this.tasks.length);
    return this.tasks;
  }

  /** The result starts with the tasks for which `isChosen` is 1, in order. */
  sortedAmong(isChosen: Uint8Array): Int32Array {
    const { tasks, chosen, places } = this;
    let count = 0;
    for (let place = 0; place < tasks.length; place++) {
      places[count] = place;
      chosen[count] = tasks[place];
      count += isChosen[tasks[place]];
    }
    this.sort(chosen, count);
    for (let k = 0; k < count; k++) tasks[places[k]] = chosen[k];
    return chosen;
  }

  private sort(tasks: Int32Array, count: number): void {
    const keys = this.keys;
    let movesLeft = MOVES_PER_TASK * count;
    for (let i = 1; i < count; i++) {
      const task = tasks[i];
      const key = keys[task];
      let place = i;
      for (; place > 0 && keys[tasks[place - 1]] > key; place--) tasks[place] = tasks[place - 1];
      tasks[place] = task;
      movesLeft -= i - place;
      if (movesLeft < 0) return void tasks.subarray(0, count).sort(this.compare);
    }
  }
}
