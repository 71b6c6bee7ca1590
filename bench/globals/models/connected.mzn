% The most valuable connected region of a grid.
include "globals.mzn";
include "../../support/draw.mzn";

int: side = 6;
int: n = side * side;
array[int] of int: tail = [v | v in 1..n where v mod side != 0] ++ [v | v in 1..n - side];
array[int] of int: head = [v + 1 | v in 1..n where v mod side != 0] ++ [v + side | v in 1..n - side];
array[1..n] of var bool: node;
array[index_set(tail)] of var bool: edge;
constraint connected(tail, head, node, edge);
constraint forall(e in index_set(tail))(edge[e] = (node[tail[e]] /\ node[head[e]]));
solve maximize sum(v in 1..n)((draw(v, 1, 20) - 12) * node[v]);
