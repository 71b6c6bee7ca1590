% A round trip that may pass towns by, and then loses their prizes.
include "subcircuit.mzn";
include "../../support/sizes.mzn";

int: towns = sized(25, 80);
array[1..towns] of var 1..towns: next;

constraint subcircuit(next) /\ next[1] != 1;

solve minimize sum(t in 1..towns)([if u = t then 5 + noise(t, 1, 40) else distance(t, u) endif | u in 1..towns][next[t]]);
