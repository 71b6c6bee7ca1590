% The shortest way across a grid that calls at some points.
include "globals.mzn";
include "../../support/draw.mzn";

int: side = 6;
int: n = side * side;
array[int] of int: tail = [v | v in 1..n where v mod side != 0] ++ [v | v in 1..n - side];
array[int] of int: head = [v + 1 | v in 1..n where v mod side != 0] ++ [v + side | v in 1..n - side];
array[1..n] of var bool: node;
array[index_set(tail)] of var bool: edge;
var 0..1000: weight;
constraint bounded_path(n, length(tail), tail, head, [1 + draw(e, 1, 9) | e in index_set(tail)], 1, n, node, edge, weight);
constraint forall(k in 1..4)(node[1 + draw(k, 2, n)]);
solve minimize weight;
