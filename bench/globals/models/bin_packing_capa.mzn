% Assign jobs to machines that have little to spare.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 28;
array[1..n] of int: weight = [5 + draw(i, 1, 25) | i in 1..n];
array[1..n] of var 1..5: bin;
constraint bin_packing_capa([sum(weight) div 5 + 1 + draw(b, 2, 3) | b in 1..5], bin, weight);
solve minimize sum(i in 1..n)([draw(i, 2 + b, 20) | b in 1..5][bin[i]]);
