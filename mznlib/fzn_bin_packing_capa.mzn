include "cpg_first.mzn";

predicate cpg_bin_packing_capa(
  array [int] of int: capacity,
  array [int] of var int: bin,
  array [int] of int: weight,
  int: first
);
predicate fzn_bin_packing_capa(
  array [int] of int: capacity,
  array [int] of var int: bin,
  array [int] of int: weight
) =
  cpg_bin_packing_capa(capacity, bin, weight, cpg_first(index_set(capacity)));
