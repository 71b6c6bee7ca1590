% A project with two resources.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 25;
array[1..n] of int: time = [1 + draw(t, 1, 9) | t in 1..n];
array[1..n] of var 0..sum(time): start;
constraint forall(t in 7..n, p = t - 1 - draw(t, 2, 6))(start[p] + time[p] <= start[t]);
constraint forall(r in 1..2)(cumulative(start, time, [draw(t, 2 + r, 7) | t in 1..n], 10));
solve minimize max(t in 1..n)(start[t] + time[t]);
