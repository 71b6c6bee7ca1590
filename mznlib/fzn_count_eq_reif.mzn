predicate fzn_count_eq_reif(array [int] of var int: xs, var int: value, var int: n, var bool: b);
predicate fzn_count_eq_imp(array [int] of var int: xs, var int: value, var int: n, var bool: b);
