predicate fzn_alldifferent_except_0_reif(array [int] of var int: xs, var bool: b);
predicate fzn_alldifferent_except_0_imp(array [int] of var int: xs, var bool: b);
