include "cpg_first.mzn";
include "cpg_dtree.mzn";

predicate fzn_dtree(
  array [int] of int: from, array [int] of int: to, var int: root, array [int] of var bool: ns,
  array [int] of var bool: es
) =
  cpg_dtree(from, to, cpg_first(index_set(ns)), ns, es, root);
