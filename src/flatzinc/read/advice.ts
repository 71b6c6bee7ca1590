/** Ends a message about a constraint that this solver's library would not have produced. */
export const RECOMPILE =
  "; if the file was compiled for another solver, recompile it with `minizinc -c --solver cpgroups`";
