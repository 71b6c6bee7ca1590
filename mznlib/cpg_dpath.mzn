predicate cpg_dpath(
  array [int] of int: from, array [int] of int: to, int: first, array [int] of var bool: ns,
  array [int] of var bool: es, var int: source, var int: sink
);
predicate cpg_dpath_reif(
  array [int] of int: from, array [int] of int: to, int: first, array [int] of var bool: ns,
  array [int] of var bool: es, var int: source, var int: sink, var bool: b
);
