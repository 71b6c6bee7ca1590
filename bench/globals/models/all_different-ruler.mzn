% A ruler whose marks all lie different distances apart.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 9;
array[1..n] of var 0..n * n: mark;
constraint mark[1] = 0 /\ forall(i in 2..n)(mark[i] >= mark[i - 1] + 1 + draw(i, 1, 2));
constraint all_different([mark[j] - mark[i] | i, j in 1..n where i < j]);
solve minimize mark[n];
