include "fzn_strictly_increasing_int_reif.mzn";

predicate fzn_strictly_decreasing_int_reif(array [int] of var int: xs, var bool: b) =
  fzn_strictly_increasing_int_reif(reverse(xs), b);
