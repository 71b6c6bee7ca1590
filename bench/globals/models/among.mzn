% Sequence cars, of which only so many in a row may need each option.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 30;
int: kinds = 10;
array[1..n] of var 1..kinds: car;
constraint forall(k in 1..kinds)(sum(c in car)(c = k) = n div kinds);
array[1..4, 1..n - 3] of var 0..4: needed;
constraint forall(o in 1..4, p in 1..n - 3)(among(needed[o, p], car[p..p + 3], {k | k in 1..kinds where (k * o + draw(o, 1, 9)) mod 11 < 5}));
solve minimize sum(count in needed)(count > 2);
