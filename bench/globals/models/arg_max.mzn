% Set prices for customers who each take the offer that leaves them most.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 24;
int: offers = 6;
array[1..offers] of var 1..30: price;
array[1..n] of var 1..offers + 1: taken;
constraint forall(c in 1..n)(taken[c] = arg_max([5 + draw(c, o, 30) - price[o] | o in 1..offers] ++ [0]));
solve maximize sum(c in 1..n)((price ++ [0])[taken[c]]);
