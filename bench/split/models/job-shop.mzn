% A job shop with n jobs, each of which visits n machines in an order of its own.
include "globals.mzn";
include "../../support/noise.mzn";
int: n;
array [1..n, 1..n] of int: time = array2d(1..n, 1..n, [1 + noise(j, m, 99) | j, m in 1..n]);
array [1..n, 1..n] of var 0..sum(time) div 3: start;
var 0..sum(time) div 3: makespan;
constraint forall (j in 1..n) (
  let { array [1..n] of int: route = sort_by([m | m in 1..n], [noise(j, n + m, 1000) | m in 1..n]) } in
  forall (k in 1..n) (
    start[j, route[k]] + time[j, route[k]] <= if k = n then makespan else start[j, route[k + 1]] endif
  )
);
constraint forall (m in 1..n) (disjunctive(start[.., m], time[.., m]));
solve minimize makespan;
