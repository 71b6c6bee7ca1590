predicate cpg_disjunctive_strict_opt(
  array [int] of var bool: present,
  array [int] of var int: starts,
  array [int] of var int: durations
);
predicate fzn_disjunctive_strict_opt(
  array [int] of var opt int: starts,
  array [int] of var int: durations
) =
  cpg_disjunctive_strict_opt([occurs(s) | s in starts], [deopt(s) | s in starts], durations);
