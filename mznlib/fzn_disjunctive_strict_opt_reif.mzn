predicate cpg_disjunctive_strict_opt_reif(
  array [int] of var bool: present,
  array [int] of var int: starts,
  array [int] of var int: durations,
  var bool: b
);
predicate fzn_disjunctive_strict_opt_reif(
  array [int] of var opt int: starts,
  array [int] of var int: durations,
  var bool: b
) =
  cpg_disjunctive_strict_opt_reif([occurs(s) | s in starts], [deopt(s) | s in starts], durations, b);
