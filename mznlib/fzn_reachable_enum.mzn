include "cpg_first.mzn";
include "cpg_reachable.mzn";

predicate fzn_reachable(
  array [int] of int: from, array [int] of int: to, var int: root, array [int] of var bool: ns,
  array [int] of var bool: es
) =
  cpg_reachable(from, to, cpg_first(index_set(ns)), ns, es, root);
