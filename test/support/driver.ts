import { execa } from "execa";

/** Whether there is a `minizinc` on PATH. */
export const hasDriver = !(await execa("minizinc", ["--version"], { reject: false })).failed;
