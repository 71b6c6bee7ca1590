predicate fzn_disjunctive_strict_reif(
  array [int] of var int: start,
  array [int] of var int: duration,
  var bool: b
);
