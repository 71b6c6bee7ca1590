% Give each of n shops to one of two divisions, so that the first sells exactly half of each of four products.
include "../../support/noise.mzn";
int: n;
array [1..n] of var 0..1: first;
constraint forall (p in 1..4) (
  sum (s in 1..n) (noise(p, s, 100) * first[s]) = sum (s in 1..n) (noise(p, s, 100)) div 2
);
solve satisfy;
