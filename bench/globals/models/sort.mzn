% Share out goods, giving most weight to whoever is worst off.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 5;
int: goods = 10;
array[1..goods] of var 1..n: owner;
array[1..n] of var 0..40: joy = [sum(g in 1..goods)((owner[g] = p) * draw(p, g, 10)) | p in 1..n];
array[1..n] of var 0..40: ranked;
constraint sort(joy, ranked);
solve maximize sum(k in 1..n)((n + 1 - k) * ranked[k]);
