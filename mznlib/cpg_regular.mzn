predicate cpg_regular(
  array [int] of var int: xs,
  int: Q,
  set of int: S,
  array [int] of int: d,
  int: q0,
  set of int: F
);
predicate cpg_regular_reif(
  array [int] of var int: xs,
  int: Q,
  set of int: S,
  array [int] of int: d,
  int: q0,
  set of int: F,
  var bool: b
);
