// The flags that MiniZinc's own command has for a .mzn model, under the same names.
import { Option } from "commander";

export interface ModelSettings {
  readonly data?: readonly string[];
  readonly cmdlineData?: readonly string[];
  readonly searchDir?: readonly string[];
  readonly outputMode?: string;
  readonly outputObjective?: boolean;
  readonly jsonStream?: boolean;
}

function repeatable(syntax: string, description: string): Option {
  const option = new Option(syntax, `${description}; may be repeated`);
  return option.argParser((value, earlier: string[] = []) => [...earlier, value]);
}

export function modelOptions(): Option[] {
  return [
    repeatable("-d, --data <file>", "a .dzn or .json data file"),
    repeatable("-D, --cmdline-data <data>", "data given here"),
    repeatable("-I, --search-dir <folder>", "look for included files here too"),
    new Option("--output-mode <mode>", "print the output item, or the variables as data").choices([
      "item",
      "dzn",
      "json",
    ]),
    new Option("--output-objective", "add the objective to dzn or json output"),
    new Option("--json-stream", "print one JSON message a line"),
  ];
}

/** The first of these flags that was given. */
export function firstModelFlag(settings: ModelSettings): string | undefined {
  const given = modelOptions().find((option) => option.attributeName() in settings);
  return given?.short ?? given?.long;
}

/** The compiler's arguments for all but files and folders, of which it may be given copies. */
export function compilerArguments({
  cmdlineData = [],
  outputMode,
  outputObjective,
}: ModelSettings): string[] {
  return [
    ...cmdlineData.flatMap((text) => ["-D", text]),
    ...(outputMode === undefined ? [] : ["--output-mode", outputMode]),
    ...(outputObjective ? ["--output-objective"] : []),
  ];
}
