include "cpg_first.mzn";

predicate cpg_bin_packing_capa_reif(
  array [int] of int: capacity,
  array [int] of var int: bin,
  array [int] of int: weight,
  int: first,
  var bool: b
);
predicate fzn_bin_packing_capa_reif(
  array [int] of int: capacity,
  array [int] of var int: bin,
  array [int] of int: weight,
  var bool: b
) =
  cpg_bin_packing_capa_reif(capacity, bin, weight, cpg_first(index_set(capacity)), b);
