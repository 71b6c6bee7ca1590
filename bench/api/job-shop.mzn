% The model of docs/examples/job-shop.ts.
include "disjunctive.mzn";
array[int, int, 1..2] of int: jobs;
set of int: JOB = index_set_1of3(jobs);
set of int: STEP = index_set_2of3(jobs);
array[JOB, STEP] of var 0..sum(jobs[.., .., 2]): start;

constraint forall(j in JOB, s in STEP where s > 1)(start[j, s - 1] + jobs[j, s - 1, 2] <= start[j, s]);
constraint forall(m in jobs[1, .., 1])(disjunctive(
  [start[j, s] | j in JOB, s in STEP where jobs[j, s, 1] = m],
  [jobs[j, s, 2] | j in JOB, s in STEP where jobs[j, s, 1] = m]
));
solve minimize max(j in JOB)(start[j, max(STEP)] + jobs[j, max(STEP), 2]);
