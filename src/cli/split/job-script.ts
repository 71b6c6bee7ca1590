import { shellWord } from "../shell.js";

export interface JobArray {
  readonly name: string;
  readonly tasks: number;
  readonly threads: number;
  /** Absolute. The script's first argument replaces it, for a folder that has been moved. */
  readonly folder: string;
  /** Node's arguments, as shell text that may use `$folder`. */
  readonly nodeArguments: string;
}

/** A script for `sbatch`. No path goes into an #SBATCH line, where Slurm has its own rules for quotes and `%`. */
export function jobScript({ name, tasks, threads, folder, nodeArguments }: JobArray): string {
  return `#!/bin/sh
#SBATCH --job-name=${name}
#SBATCH --array=1-${tasks}
#SBATCH --cpus-per-task=${threads}
#SBATCH --requeue
#SBATCH --open-mode=append
folder=${shellWord(folder)}
[ $# -eq 0 ] || folder=$1
node=${shellWord(process.execPath)}
[ -x "$node" ] || node=node
exec "$node" ${nodeArguments}
`;
}

/** Increasing numbers as `sbatch --array` takes them: "1-3,7". */
export function asRanges(numbers: readonly number[]): string {
  const starts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const ends = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join();
}
