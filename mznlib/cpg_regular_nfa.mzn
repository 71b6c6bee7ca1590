predicate cpg_regular_nfa(
  array [int] of var int: xs,
  int: Q,
  set of int: S,
  array [int] of set of int: d,
  int: q0,
  set of int: F
);
predicate cpg_regular_nfa_reif(
  array [int] of var int: xs,
  int: Q,
  set of int: S,
  array [int] of set of int: d,
  int: q0,
  set of int: F,
  var bool: b
);
