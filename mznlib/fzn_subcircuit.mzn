include "cpg_first.mzn";

predicate cpg_subcircuit(array [int] of var int: xs, int: first);
predicate fzn_subcircuit(array [int] of var int: xs) =
  cpg_subcircuit(xs, cpg_first(index_set(xs)));
