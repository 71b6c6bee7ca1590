% Complete a Latin square whose cells each allow a few symbols, at least cost.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 10;
array[1..n, 1..n] of var 1..n: x;
constraint forall(i in 1..n)(all_different(x[i, ..]) /\ all_different(x[.., i]));
constraint forall(i, j in 1..n)(x[i, j] in {(i + j) mod n + 1} union {1 + draw(n * i + j, k, n) | k in 1..4});
solve minimize sum(i, j in 1..n)([draw(n * i + j, 10 + v, 4) | v in 1..n][x[i, j]]);
