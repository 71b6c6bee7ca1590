export interface Task {
  /** How many cores it uses. */
  readonly slots: number;
  run(): Promise<void>;
}

/** Starts the first task that fits whenever slots are free. One that needs more than `capacity` runs alone. */
export async function runInSlots(tasks: readonly Task[], capacity: number): Promise<void> {
  const waiting = [...tasks];
  const running = new Set<Promise<void>>();
  let free = capacity;
  while (waiting.length > 0 || running.size > 0) {
    const next = waiting.findIndex((task) => Math.min(task.slots, capacity) <= free);
    if (next < 0) {
      await Promise.race(running);
      continue;
    }
    const [task] = waiting.splice(next, 1);
    free -= task.slots;
    const done: Promise<void> = task.run().then(() => {
      free += task.slots;
      running.delete(done);
    });
    running.add(done);
  }
}
