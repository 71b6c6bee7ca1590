include "cpg_first.mzn";

predicate cpg_circuit(array [int] of var int: xs, int: first);
predicate fzn_circuit(array [int] of var int: xs) =
  cpg_circuit(xs, cpg_first(index_set(xs)));
