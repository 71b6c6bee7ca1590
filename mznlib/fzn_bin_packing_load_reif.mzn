include "cpg_first.mzn";

predicate cpg_bin_packing_load_reif(
  array [int] of var int: loads,
  array [int] of var int: bins,
  array [int] of int: weights,
  int: first,
  var bool: b
);
predicate fzn_bin_packing_load_reif(
  array [int] of var int: loads,
  array [int] of var int: bins,
  array [int] of int: weights,
  var bool: b
) =
  cpg_bin_packing_load_reif(loads, bins, weights, cpg_first(index_set(loads)), b);
