% Balance loads, with some pairs of items apart.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 18;
array[1..n] of int: weight = [20 + draw(i, 1, 80) | i in 1..n];
array[1..n] of var 1..5: bin;
array[1..5] of var 0..sum(weight): load;
constraint bin_packing_load(load, bin, weight);
constraint forall(i in 1..n, j = 1 + draw(i, 2, n) where i != j)(bin[i] != bin[j]);
solve minimize max(load);
