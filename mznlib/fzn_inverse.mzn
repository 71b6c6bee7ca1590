include "cpg_first.mzn";

predicate cpg_inverse(array [int] of var int: f, int: f_first, array [int] of var int: invf, int: invf_first);
predicate fzn_inverse(array [int] of var int: f, array [int] of var int: invf) =
  cpg_inverse(f, cpg_first(index_set(f)), invf, cpg_first(index_set(invf)));
