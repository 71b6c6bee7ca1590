% MiniZinc 2.6 has no other way from globals.mzn to path.mzn.
include "path.mzn";
include "cpg_bounded_path.mzn";

predicate fzn_bounded_path(
  int: N, int: E, array [int] of int: from, array [int] of int: to, array [int] of int: w, var int: source,
  var int: sink, array [int] of var bool: ns, array [int] of var bool: es, var int: weight_bound
) =
  cpg_bounded_path(from, to, 1, ns, es, w, weight_bound, source, sink);
