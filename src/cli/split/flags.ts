import { Option } from "commander";
import { wholeNumber } from "../flags.js";

export interface SplitSettings {
  readonly split?: number;
  readonly part?: number;
  readonly join?: boolean;
}

const MAXIMUM_PARTS = 10_000;

/** Each takes its folder as the command's first argument. */
export function splitOptions(): Option[] {
  const { parse } = wholeNumber(1, MAXIMUM_PARTS);
  return [
    new Option("--split <count>", "DIR model: cut a model into parts, and write them to DIR")
      .argParser(parse)
      .conflicts(["part", "join", "numSolutions", "jsonStream", "explain", "trace"]),
    new Option("--part <number>", "DIR: solve one part, counting from 1").argParser(parse).conflicts("join"),
    new Option("--join", "DIR: print what the parts have found so far"),
  ];
}
