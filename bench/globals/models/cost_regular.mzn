% The same grid as for regular, with a price on each move in a row.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 8;
int: states = 8;
function array[int, int] of int: moves(int: k) = array2d(1..states, 1..3,
  [if draw(k, 3 * q + s, 10) < 1 then 0 else 1 + draw(k + 50, 3 * q + s, states) endif | q in 1..states, s in 1..3]);
array[1..n, 1..n] of var 1..3: x;
array[1..n] of var 0..9 * n: cost;
constraint forall(i in 1..n)(
  cost_regular(x[i, ..], states, 3, moves(i), 1, 1..states, array2d(1..states, 1..3, [draw(i + 100, k, 10) | k in 1..3 * states]), cost[i]) /\
  regular(x[.., i], states, 3, moves(n + i), 1, 1..states));
solve minimize sum(cost);
