include "cpg_first.mzn";

predicate cpg_circuit_reif(array [int] of var int: xs, int: first, var bool: b);
predicate fzn_circuit_reif(array [int] of var int: xs, var bool: b) =
  cpg_circuit_reif(xs, cpg_first(index_set(xs)), b);
