% Random clauses of three literals, a few too many to satisfy.
include "../../support/noise.mzn";
int: n;
array [1..n] of var bool: x;
constraint forall (c in 1..9 * n div 2) (exists (k in 1..3) (x[1 + noise(c, k, n)] = (noise(c, k + 3, 2) = 0)));
solve satisfy;
