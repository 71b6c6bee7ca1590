predicate cpg_bounded_dpath(
  array [int] of int: from, array [int] of int: to, int: first, array [int] of var bool: ns,
  array [int] of var bool: es, array [int] of int: w, var int: weight_bound, var int: source,
  var int: sink
);
predicate cpg_bounded_dpath_reif(
  array [int] of int: from, array [int] of int: to, int: first, array [int] of var bool: ns,
  array [int] of var bool: es, array [int] of int: w, var int: weight_bound, var int: source,
  var int: sink, var bool: b
);
