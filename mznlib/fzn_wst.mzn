include "cpg_first_node.mzn";
include "cpg_steiner.mzn";

predicate fzn_wst(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w,
  array [int] of var bool: es, var int: weight_bound
) =
  let { int: first = cpg_first_node(from, to); } in
  cpg_steiner(from, to, first, [true | n in first..N], es, w, weight_bound);
