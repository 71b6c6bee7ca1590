include "cpg_first.mzn";

predicate cpg_connected(
  array [int] of int: from, array [int] of int: to, int: first, array [int] of var bool: ns,
  array [int] of var bool: es
);
predicate cpg_connected_reif(
  array [int] of int: from, array [int] of int: to, int: first, array [int] of var bool: ns,
  array [int] of var bool: es, var bool: b
);

predicate fzn_connected(
  array [int] of int: from, array [int] of int: to, array [int] of var bool: ns,
  array [int] of var bool: es
) =
  cpg_connected(from, to, cpg_first(index_set(ns)), ns, es);
