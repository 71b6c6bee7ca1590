/** A solver with its flags: one column of the results. */
export interface Entry {
  readonly label: string;
  /** A MiniZinc solver id or the path of a `.msc`. "cpgroups" is the current source tree. */
  readonly solver: string;
  readonly flags: readonly string[];
  readonly threads: number;
}

/** Reads "[LABEL=]SOLVER [FLAGS]". Without a label, the text is its own. */
export function parseEntry(text: string, commonFlags: readonly string[] = []): Entry {
  const [, label, command] = /^(?:([^\s=]+)=)?(.*)$/s.exec(text.trim())!;
  const [solver, ...flags] = command.split(/\s+/);
  const threads = Number(/\s(?:-p|--parallel)\s+(\d+)/.exec(command)?.[1] ?? 1);
  const added = commonFlags.filter((flag) => !flags.includes(flag));
  return { label: label ?? command, solver, flags: [...added, ...flags], threads };
}
