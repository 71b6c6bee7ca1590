% Project scheduling. Each task runs in one of three modes, which trade time against crew and money.
include "cumulative.mzn";
include "../../support/noise.mzn";

int: n = 20;
int: crew = 7;
set of int: TASK = 1..n;
set of int: MODE = 1..3;
array[TASK, MODE] of int: time = array2d(TASK, MODE, [3 + noise(t, 1, 6) + (m - 1) * (1 + noise(t, 2, 3)) | t in TASK, m in MODE]);
array[TASK, MODE] of int: hands = array2d(TASK, MODE, [5 - m + noise(t, 3, 2) | t in TASK, m in MODE]);
array[TASK, MODE] of int: price = array2d(TASK, MODE, [2 + noise(t, 4, 4) + (3 - m) * (1 + noise(t, 5, 4)) | t in TASK, m in MODE]);
int: horizon = sum(t in TASK)(time[t, 3]);

array[TASK] of var 0..horizon: start;
array[TASK] of var 0..horizon: finish;
array[TASK] of var 1..max(time): duration;
array[TASK] of var 1..crew: workers;
array[TASK] of var 0..max(price): cost;
var 0..horizon: makespan;

constraint forall(t in TASK)(exists(m in MODE)(duration[t] = time[t, m] /\ workers[t] = hands[t, m] /\ cost[t] = price[t, m]));
constraint forall(t in TASK)(finish[t] = start[t] + duration[t] /\ finish[t] <= makespan);
constraint forall(t in 4..n, k in 1..2)(finish[t - 1 - noise(t, 5 + k, 3)] <= start[t]);
constraint cumulative(start, duration, workers, crew);
constraint sum(cost) <= sum(t in TASK)(price[t, 2]);

solve :: seq_search([int_search(start, smallest, indomain_min), int_search(duration, input_order, indomain_min)]) minimize makespan;
