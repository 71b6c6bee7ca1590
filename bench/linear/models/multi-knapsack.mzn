% A knapsack with three limits.
include "../../support/sizes.mzn";

int: items = sized(50, 500);
function int: weight(int: i, int: k) = 10 + noise(i, k, 200);
array[1..items] of var 0..1: take;

constraint forall(k in 1..3)(sum(i in 1..items)(weight(i, k) * take[i]) <= 40 * items);

solve maximize sum(i in 1..items)((sum(k in 1..3)(weight(i, k)) div 3 + noise(i, 9, 120)) * take[i]);
