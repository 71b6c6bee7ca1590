predicate cpg_cost_mdd_reif(
  array [int] of var int: xs,
  var int: total_cost,
  array [int] of int: level,
  array [int] of int: from,
  array [int] of set of int: label,
  array [int] of int: to,
  array [int] of int: cost,
  var bool: b
);
predicate fzn_cost_mdd_reif(
  array [int] of var int: xs,
  int: N,
  array [int] of int: level,
  int: E,
  array [int] of int: from,
  array [int] of set of int: label,
  array [int] of int: cost,
  array [int] of int: to,
  var int: total_cost,
  var bool: b
) =
  cpg_cost_mdd_reif(xs, total_cost, level, from, label, to, cost, b);
