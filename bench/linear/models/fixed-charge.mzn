% Transport in which using a lane at all has a price.
include "../../support/sizes.mzn";

int: plants = sized(5, 15);
int: markets = sized(10, 33);
function int: need(int: m) = 10 + noise(m, 1, 30);
array[1..plants, 1..markets] of var 0..40: ship;

constraint forall(p in 1..plants)(sum(ship[p, ..]) <= 55 + noise(p, 2, 30));
constraint forall(m in 1..markets)(sum(ship[.., m]) = need(m));

solve minimize sum(p in 1..plants, m in 1..markets)(
  (1 + distance(p, 100 + m) div 15) * ship[p, m] + (40 + noise(p, m, 80)) * (ship[p, m] > 0));
