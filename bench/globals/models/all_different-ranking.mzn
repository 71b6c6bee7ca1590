% Rank items so that each triple goes round one way, and some teams are level.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 70;
array[1..n] of var 1..n: rank;
constraint all_different(rank);
constraint forall(t in 1..2 * n, a = 1 + draw(t, 1, n), b = 1 + draw(t, 2, n), c = 1 + draw(t, 3, n) where card({a, b, c}) = 3)(
  (rank[a] < rank[b]) + (rank[b] < rank[c]) + (rank[c] < rank[a]) = 2);
constraint forall(team in 0..2)(sum(k in 1..6)(rank[6 * team + k]) = 3 * (n + 1));
solve satisfy;
