predicate cpg_cumulative_opt_reif(
  array [int] of var bool: present,
  array [int] of var int: starts,
  array [int] of var int: durations,
  array [int] of var int: demands,
  var int: capacity,
  var bool: b
);
predicate fzn_cumulative_opt_reif(
  array [int] of var opt int: starts,
  array [int] of var int: durations,
  array [int] of var int: demands,
  var int: capacity,
  var bool: b
) =
  cpg_cumulative_opt_reif([occurs(s) | s in starts], [deopt(s) | s in starts], durations, demands, capacity, b);
