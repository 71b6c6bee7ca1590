% A tour that may skip a town, for a fine.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 15;
array[1..n, 1..n] of int: distance = array2d(1..n, 1..n,
  [abs(draw(a, 1, 50) - draw(b, 1, 50)) + abs(draw(a, 2, 50) - draw(b, 2, 50)) | a, b in 1..n]);
array[1..n] of var 1..n: next;
constraint subcircuit(next) /\ next[1] != 1;
solve minimize sum(a in 1..n)([if a = b then 8 + draw(a, 3, 20) else distance[a, b] endif | b in 1..n][next[a]]);
