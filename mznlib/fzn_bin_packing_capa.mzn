include "cpg_first.mzn";

predicate cpg_bin_packing_capa(
  array [int] of int: capacities,
  array [int] of var int: bins,
  array [int] of int: weights,
  int: first
);
predicate fzn_bin_packing_capa(
  array [int] of int: capacities,
  array [int] of var int: bins,
  array [int] of int: weights
) =
  cpg_bin_packing_capa(capacities, bins, weights, cpg_first(index_set(capacities)));
