include "cpg_first.mzn";

predicate cpg_arg_max_bool(array [int] of var bool: xs, int: first, var int: idx);
predicate fzn_maximum_arg_bool(array [int] of var bool: xs, var int: idx) =
  cpg_arg_max_bool(xs, cpg_first(index_set(xs)), idx);

predicate cpg_arg_max_bool_reif(array [int] of var bool: xs, int: first, var int: idx, var bool: b);
predicate fzn_maximum_arg_bool_reif(array [int] of var bool: xs, var int: idx, var bool: b) =
  cpg_arg_max_bool_reif(xs, cpg_first(index_set(xs)), idx, b);
