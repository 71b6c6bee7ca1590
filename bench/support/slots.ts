export interface Task {
  /** How many cores it uses. */
  readonly slots: number;
  run(): Promise<void>;
}

/**
 * Starts the tasks in order, as slots come free, so that runs to be compared meet the machine in the same state.
 * One that needs more than `capacity` runs alone.
 */
export async function runInSlots(tasks: readonly Task[], capacity: number): Promise<void> {
  const waiting = [...tasks];
  const running = new Set<Promise<void>>();
  let free = capacity;
  while (waiting.length > 0 || running.size > 0) {
    if (waiting.length === 0 || Math.min(waiting[0].slots, capacity) > free) {
      await Promise.race(running);
      continue;
    }
    const task = waiting.shift()!;
    free -= task.slots;
    const done: Promise<void> = task.run().then(() => {
      free += task.slots;
      running.delete(done);
    });
    running.add(done);
  }
}
