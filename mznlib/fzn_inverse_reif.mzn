include "cpg_first.mzn";

predicate cpg_inverse_reif(
  array [int] of var int: f, int: f_first, array [int] of var int: invf, int: invf_first, var bool: b
);
predicate fzn_inverse_reif(array [int] of var int: f, array [int] of var int: invf, var bool: b) =
  cpg_inverse_reif(f, cpg_first(index_set(f)), invf, cpg_first(index_set(invf)), b);
