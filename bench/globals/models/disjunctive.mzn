% A job shop.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 10;
int: machines = 8;
array[1..n, 1..machines] of int: time = array2d(1..n, 1..machines, [1 + draw(j, m, 60) | j in 1..n, m in 1..machines]);
array[1..n, 1..machines] of var 0..sum(time): start;
var 0..sum(time): makespan;
constraint forall(j in 1..n, route = arg_sort([draw(j, 20 + m, 100) | m in 1..machines]), k in 1..machines)(
  start[j, route[k]] + time[j, route[k]] <= if k < machines then start[j, route[k + 1]] else makespan endif);
constraint forall(m in 1..machines)(disjunctive(start[.., m], time[.., m]));
solve minimize makespan;
