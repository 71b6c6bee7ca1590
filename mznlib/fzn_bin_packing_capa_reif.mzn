include "cpg_first.mzn";

predicate cpg_bin_packing_capa_reif(
  array [int] of int: capacities,
  array [int] of var int: bins,
  array [int] of int: weights,
  int: first,
  var bool: b
);
predicate fzn_bin_packing_capa_reif(
  array [int] of int: capacities,
  array [int] of var int: bins,
  array [int] of int: weights,
  var bool: b
) =
  cpg_bin_packing_capa_reif(capacities, bins, weights, cpg_first(index_set(capacities)), b);
