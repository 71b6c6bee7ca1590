include "fzn_increasing_int_reif.mzn";

predicate fzn_decreasing_int_reif(array [int] of var int: xs, var bool: b) =
  fzn_increasing_int_reif(reverse(xs), b);
