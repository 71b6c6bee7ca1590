predicate fzn_increasing_bool_reif(array [int] of var bool: xs, var bool: b);
predicate fzn_increasing_bool_imp(array [int] of var bool: xs, var bool: b);
