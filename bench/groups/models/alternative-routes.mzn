% A flow shop in which each job takes one of three routes: a sequence of waits and of times on the two machines.
include "cumulative.mzn";
include "../../support/noise.mzn";

int: n = 9;
set of int: JOB = 1..n;
set of int: ROUTE = 1..3;
int: horizon = 40 * n;
function int: time(int: j, int: r, int: machine) = 4 + noise(j, machine, 9) + noise(j, 3 * r + machine, 7);
function int: wait(int: j, int: r) = 2 + noise(j, 20 + r, 9);

array[JOB, 1..2] of var 0..horizon: start;
array[JOB, 1..2] of var 1..20: duration;
array[JOB] of var 0..horizon: done;

constraint forall(j in JOB)(exists(r in ROUTE)(
  let { int: first = if r = 3 then 2 else 1 endif; int: second = 3 - first } in
  duration[j, 1] = time(j, r, 1) /\ duration[j, 2] = time(j, r, 2) /\
  start[j, first] + time(j, r, first) + wait(j, r) <= start[j, second] /\
  start[j, second] + time(j, r, second) <= done[j]));
constraint forall(m in 1..2)(cumulative(start[.., m], duration[.., m], [1 | j in JOB], 1));

solve :: int_search(array1d(start), smallest, indomain_min) minimize max(done);
