include "fzn_count_eq_reif.mzn";

predicate fzn_exactly_int_reif(int: n, array [int] of var int: xs, int: value, var bool: b) =
  fzn_count_eq_reif(xs, value, n, b);
