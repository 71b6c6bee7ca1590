% Capacitated facility location: each shop is supplied by one open warehouse.
include "../../support/sizes.mzn";

int: depots = sized(10, 25);
int: shops = sized(30, 120);
array[1..shops] of int: demand = [5 + noise(s, 1, 30) | s in 1..shops];
array[1..depots] of var bool: open;
array[1..shops] of var 1..depots: supplier;

constraint forall(s in 1..shops)(open[supplier[s]]);
constraint forall(d in 1..depots)(
  sum(s in 1..shops)(demand[s] * (supplier[s] = d)) <= (3 * sum(demand) div depots) * open[d]);

solve minimize sum(d in 1..depots)((200 + noise(d, 2, 200)) * open[d]) +
  sum(s in 1..shops)([distance(s, 500 + d) | d in 1..depots][supplier[s]]);
