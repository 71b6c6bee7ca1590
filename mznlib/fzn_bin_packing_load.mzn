include "cpg_first.mzn";

predicate cpg_bin_packing_load(
  array [int] of var int: load,
  array [int] of var int: bin,
  array [int] of int: weight,
  int: first
);
predicate fzn_bin_packing_load(
  array [int] of var int: load,
  array [int] of var int: bin,
  array [int] of int: weight
) =
  cpg_bin_packing_load(load, bin, weight, cpg_first(index_set(load)));
