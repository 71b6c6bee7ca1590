% Put riders on trains, whose crowding costs by steps.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 24;
int: trains = 6;
int: stops = 6;
array[1..n] of var 1..trains: train;
array[1..trains, 1..stops] of var 0..n: load;
constraint forall(r in 1..n)(train[r] in 1 + draw(r, 1, trains - 2)..3 + draw(r, 1, trains - 2));
constraint forall(t in 1..trains, s in 1..stops)(count([train[r] | r in 1..n where s - draw(r, 2, stops) in 0..2], t, load[t, s]));
solve minimize sum(t in 1..trains, s in 1..stops)(
  if load[t, s] < 3 then 0 elseif load[t, s] < 5 then load[t, s] - 2 else 4 * load[t, s] - 14 endif);
