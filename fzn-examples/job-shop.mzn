% Three jobs each visit three machines in their own order; finish them all as early as possible.
% Try: fzn-cpg -s job-shop.fzn
set of int: Job = 1..3;
set of int: Step = 1..3;
array [Job, Step] of int: machine = [| 1, 2, 3 | 2, 1, 3 | 3, 1, 2 |];
array [Job, Step] of int: duration = [| 4, 3, 2 | 2, 5, 3 | 3, 2, 4 |];

array [Job, Step] of var 0..sum(duration): start;
var 0..sum(duration): makespan;

constraint forall (j in Job) (
  start[j, 1] + duration[j, 1] <= start[j, 2] /\
  start[j, 2] + duration[j, 2] <= start[j, 3] /\
  start[j, 3] + duration[j, 3] <= makespan
);
constraint forall (j, k in Job where j < k, s, t in Step where machine[j, s] = machine[k, t]) (
  start[j, s] + duration[j, s] <= start[k, t] \/ start[k, t] + duration[k, t] <= start[j, s]
);

solve minimize makespan;
