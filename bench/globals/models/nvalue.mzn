% Serve all customers from as few depots as possible.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 90;
int: depots = 45;
array[1..n] of var 1..depots: depot;
constraint forall(c in 1..n)(depot[c] in {1 + draw(c, k, depots) | k in 1..5});
solve minimize nvalue(depot);
