include "cpg_first.mzn";
include "cpg_dpath.mzn";

predicate fzn_dpath(
  array [int] of int: from, array [int] of int: to, var int: source, var int: sink,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  cpg_dpath(from, to, cpg_first(index_set(ns)), ns, es, source, sink);
