include "cpg_first.mzn";
include "cpg_tree.mzn";

predicate fzn_tree(
  array [int] of int: from, array [int] of int: to, var int: root, array [int] of var bool: ns,
  array [int] of var bool: es
) =
  cpg_tree(from, to, cpg_first(index_set(ns)), ns, es, root);
