% Process design. Each stage of each line uses one of three technologies, which differ in yield and cost.
include "../../support/noise.mzn";

int: lines = 6;
int: stages = 4;
array[1..lines, 0..stages] of var 0..300: flow;
array[1..lines, 1..stages, 0..3] of var bool: uses;
array[1..lines, 1..stages] of var 0..5000: cost;

constraint forall(l in 1..lines, s in 1..stages)(
  sum(uses[l, s, ..]) = 1 /\ (uses[l, s, 0] -> flow[l, s] = 0 /\ cost[l, s] = 0) /\
  forall(t in 1..3)(uses[l, s, t] ->
    20 * flow[l, s] <= (14 + t + noise(l, 4 * s + t, 3)) * flow[l, s - 1] /\ flow[l, s - 1] <= 90 + 70 * t /\
    cost[l, s] >= 150 * t + noise(l, 30 + 4 * s + t, 200) + (6 - t + noise(l, 60 + s, 3)) * flow[l, s - 1]));
constraint sum(flow[.., stages]) >= 480;

solve minimize sum(cost) + sum(l in 1..lines)((8 + noise(l, 90, 5)) * flow[l, 0]);
