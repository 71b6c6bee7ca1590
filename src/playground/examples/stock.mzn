% Stock carries over from week to week, so its bounds travel along a chain.
% An ordered group settles that in one pass each way. Open the trace to see it.
include "cpgroups.mzn";

array[int] of int: demand = [3, 6, 2, 9, 8, 1, 4, 10, 7, 2, 5, 9];
set of int: WEEK = index_set(demand);
array[WEEK] of var 0..8: made;
array[0..max(WEEK)] of var 0..12: stock;

constraint stock[0] = 0;
constraint forall(w in WEEK)(
  stock[w] = stock[w - 1] + made[w] - demand[w]
) :: group("stock") :: ordered;

% A week of work costs 9, and keeping an item for a week costs 1.
solve minimize sum(w in WEEK)(9 * (made[w] > 0) + stock[w]);
