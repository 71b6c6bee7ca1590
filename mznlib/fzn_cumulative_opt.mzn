predicate cpg_cumulative_opt(
  array [int] of var bool: present,
  array [int] of var int: starts,
  array [int] of var int: durations,
  array [int] of var int: demands,
  var int: capacity
);
predicate fzn_cumulative_opt(
  array [int] of var opt int: starts,
  array [int] of var int: durations,
  array [int] of var int: demands,
  var int: capacity
) =
  cpg_cumulative_opt([occurs(s) | s in starts], [deopt(s) | s in starts], durations, demands, capacity);
