include "cpg_first.mzn";

predicate cpg_subcircuit_reif(array [int] of var int: xs, int: first, var bool: b);
predicate fzn_subcircuit_reif(array [int] of var int: xs, var bool: b) =
  cpg_subcircuit_reif(xs, cpg_first(index_set(xs)), b);
