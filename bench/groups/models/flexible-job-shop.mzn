% A flexible job shop. Each operation runs on one of three machines, as an optional task.
include "globals.mzn";
include "../../support/noise.mzn";

int: jobs = 8;
int: steps = 4;
int: machines = 5;
set of int: OPERATION = 1..jobs * steps;
int: horizon = 150;
function int: machine(int: o, int: k) = 1 + (noise(o, 1, machines) + k) mod machines;
function int: time(int: o, int: k) = 3 + noise(o, 1 + k, 14);

array[OPERATION] of var 0..horizon: start;
array[OPERATION] of var 3..16: duration;
array[OPERATION, 1..3] of var opt 0..horizon: option;
var 0..horizon: makespan;

constraint forall(o in OPERATION)(alternative(start[o], duration[o], option[o, ..], [time(o, k) | k in 1..3]));
constraint forall(o in OPERATION)(start[o] + duration[o] <= if o mod steps = 0 then makespan else start[o + 1] endif);
constraint forall(m in 1..machines)(disjunctive(
  [option[o, k] | o in OPERATION, k in 1..3 where machine(o, k) = m],
  [time(o, k) | o in OPERATION, k in 1..3 where machine(o, k) = m]));

solve minimize makespan;
