predicate cpg_dsteiner(
  array [int] of int: from, array [int] of int: to, int: first, array [int] of var bool: ns,
  array [int] of var bool: es, array [int] of int: w, var int: weight_bound, var int: root
);
predicate cpg_dsteiner_reif(
  array [int] of int: from, array [int] of int: to, int: first, array [int] of var bool: ns,
  array [int] of var bool: es, array [int] of int: w, var int: weight_bound, var int: root, var bool: b
);
