include "fzn_count_eq.mzn";

predicate fzn_exactly_int(int: n, array [int] of var int: xs, int: value) =
  fzn_count_eq(xs, value, n);
