include "cpg_steiner.mzn";

predicate fzn_wst(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w,
  array [int] of var bool: es, var int: weight_bound
) =
  cpg_steiner(from, to, 1, [true | n in 1..N], es, w, weight_bound);
