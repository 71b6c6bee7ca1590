% The travelling salesman.
include "circuit.mzn";
include "../../support/sizes.mzn";

int: towns = sized(30, 95);
array[1..towns] of var 1..towns: next;

constraint circuit(next);

solve minimize sum(t in 1..towns)([distance(t, u) | u in 1..towns][next[t]]);
