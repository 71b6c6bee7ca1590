% The most nodes of a random graph, in which a tenth of the pairs are joined, with no edge between them.
include "../../support/noise.mzn";
int: n;
array [1..n] of var bool: chosen;
constraint forall (i, j in 1..n where i < j /\ noise(i, j, 10) = 0) (not (chosen[i] /\ chosen[j]));
solve maximize sum(chosen);
