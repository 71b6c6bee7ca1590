include "cpg_first_node.mzn";
include "cpg_dsteiner.mzn";

predicate fzn_dwst(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w, var int: root,
  array [int] of var bool: es, var int: weight_bound
) =
  let { int: first = cpg_first_node(from, to); } in
  cpg_dsteiner(from, to, first, [true | n in first..N], es, w, weight_bound, root);
