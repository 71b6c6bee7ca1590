include "fzn_count_leq_reif.mzn";

predicate fzn_at_least_int_reif(int: n, array [int] of var int: xs, int: value, var bool: b) =
  fzn_count_leq_reif(xs, value, n, b);
