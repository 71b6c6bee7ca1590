include "cpg_first.mzn";
include "cpg_path.mzn";

predicate fzn_path(
  array [int] of int: from, array [int] of int: to, var int: source, var int: sink,
  array [int] of var bool: ns, array [int] of var bool: es
) =
  cpg_path(from, to, cpg_first(index_set(ns)), ns, es, source, sink);
