/** The number of failures allowed in each run, counting runs from 0. */
export type RestartSchedule = (run: number) => number;

export const NO_RESTARTS: RestartSchedule = () => Infinity;

/** 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman). */
export function luby(run: number): number {
  let position = run + 1;
  for (;;) {
    const half = 2 ** Math.floor(Math.log2(position));
    if (position === 2 * half - 1) return half;
    position -= half - 1;
  }
}
