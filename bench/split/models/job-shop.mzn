% The shortest schedule for n jobs, each of which visits n machines in a random order.
include "globals.mzn";
include "../../support/noise.mzn";
int: n;
array [1..n, 1..n] of int: duration = array2d(1..n, 1..n, [1 + noise(j, m, 99) | j, m in 1..n]);
array [1..n, 1..n] of var 0..sum(duration): start;
var 0..sum(duration): makespan;
constraint forall (j in 1..n) (
  let { array [1..n] of int: route = sort_by([m | m in 1..n], [noise(j + 50, m, 1000) | m in 1..n]) } in
  forall (k in 1..n) (
    start[j, route[k]] + duration[j, route[k]] <= if k < n then start[j, route[k + 1]] else makespan endif
  )
);
constraint forall (m in 1..n) (disjunctive(start[.., m], duration[.., m]));
solve minimize makespan;
