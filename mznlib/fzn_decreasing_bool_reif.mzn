include "fzn_increasing_bool_reif.mzn";

predicate fzn_decreasing_bool_reif(array [int] of var bool: xs, var bool: b) =
  fzn_increasing_bool_reif(reverse(xs), b);
