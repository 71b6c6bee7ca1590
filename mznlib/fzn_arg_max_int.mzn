include "cpg_first.mzn";

predicate cpg_arg_max_int(array [int] of var int: xs, int: first, var int: idx);
predicate fzn_maximum_arg_int(array [int] of var int: xs, var int: idx) =
  cpg_arg_max_int(xs, cpg_first(index_set(xs)), idx);

predicate cpg_arg_max_int_reif(array [int] of var int: xs, int: first, var int: idx, var bool: b);
predicate fzn_maximum_arg_int_reif(array [int] of var int: xs, var int: idx, var bool: b) =
  cpg_arg_max_int_reif(xs, cpg_first(index_set(xs)), idx, b);
