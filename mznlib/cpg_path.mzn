predicate cpg_path(
  array [int] of int: from, array [int] of int: to, int: first, array [int] of var bool: ns,
  array [int] of var bool: es, var int: source, var int: sink
);
predicate cpg_path_reif(
  array [int] of int: from, array [int] of int: to, int: first, array [int] of var bool: ns,
  array [int] of var bool: es, var int: source, var int: sink, var bool: b
);
