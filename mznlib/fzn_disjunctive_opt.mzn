predicate cpg_disjunctive_opt(
  array [int] of var bool: present,
  array [int] of var int: starts,
  array [int] of var int: durations
);
predicate fzn_disjunctive_opt(array [int] of var opt int: starts, array [int] of var int: durations) =
  cpg_disjunctive_opt([occurs(s) | s in starts], [deopt(s) | s in starts], durations);
