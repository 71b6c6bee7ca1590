% The p-median problem: open a few centres so that the towns are near them.
include "../../support/sizes.mzn";

int: towns = sized(30, 95);
array[1..towns] of var 0..1: centre;
array[1..towns, 1..towns] of var 0..1: serves;

constraint sum(centre) = towns div 6;
constraint forall(t in 1..towns)(sum(serves[.., t]) = 1);
constraint forall(c, t in 1..towns)(serves[c, t] <= centre[c]);

solve minimize sum(c, t in 1..towns)((1 + noise(t, 3, 9)) * distance(c, t) * serves[c, t]);
