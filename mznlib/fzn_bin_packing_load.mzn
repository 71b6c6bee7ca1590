include "cpg_first.mzn";

predicate cpg_bin_packing_load(
  array [int] of var int: loads,
  array [int] of var int: bins,
  array [int] of int: weights,
  int: first
);
predicate fzn_bin_packing_load(
  array [int] of var int: loads,
  array [int] of var int: bins,
  array [int] of int: weights
) =
  cpg_bin_packing_load(loads, bins, weights, cpg_first(index_set(loads)));
