include "fzn_count_geq_reif.mzn";

predicate fzn_at_most_int_reif(int: n, array [int] of var int: xs, int: value, var bool: b) =
  fzn_count_geq_reif(xs, value, n, b);
