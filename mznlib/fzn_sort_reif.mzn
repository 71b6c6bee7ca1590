predicate fzn_sort_reif(array [int] of var int: xs, array [int] of var int: ys, var bool: b);
