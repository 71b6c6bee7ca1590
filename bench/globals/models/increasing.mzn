% Fit a grid of levels that rise along rows and columns.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 8;
array[1..n, 1..n] of var 0..12: x;
constraint forall(i in 1..n)(increasing(x[i, ..]) /\ increasing(x[.., i]));
solve minimize sum(i, j in 1..n)(abs(x[i, j] - (i + j) div 2 - draw(i, j, 6)));
