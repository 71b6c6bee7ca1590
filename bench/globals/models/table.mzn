% Random relations on three variables each.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 24;
int: d = 6;
array[1..n] of var 1..d: x;
constraint forall(c in 1..60, rows = [[a, b, e][k] | a, b, e in 1..d where draw(c, d * d * a + d * b + e, 100) < 50, k in 1..3])(
  table([x[1 + (c + [0, 1 + draw(c, 1, 7), 8 + draw(c, 2, 9)][k]) mod n] | k in 1..3], array2d(1..length(rows) div 3, 1..3, rows)));
solve minimize sum(x);
