predicate cpg_disjunctive_strict_opt_reif(
  array [int] of var bool: present,
  array [int] of var int: start,
  array [int] of var int: duration,
  var bool: b
);
predicate fzn_disjunctive_strict_opt_reif(
  array [int] of var opt int: start,
  array [int] of var int: duration,
  var bool: b
) =
  cpg_disjunctive_strict_opt_reif([occurs(s) | s in start], [deopt(s) | s in start], duration, b);
