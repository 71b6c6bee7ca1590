predicate cpg_cumulative_opt_reif(
  array [int] of var bool: present,
  array [int] of var int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  var int: capacity,
  var bool: b
);
predicate fzn_cumulative_opt_reif(
  array [int] of var opt int: start,
  array [int] of var int: duration,
  array [int] of var int: resource,
  var int: capacity,
  var bool: b
) =
  cpg_cumulative_opt_reif([occurs(s) | s in start], [deopt(s) | s in start], duration, resource, capacity, b);
