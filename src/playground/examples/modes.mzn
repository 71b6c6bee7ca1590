% Each step of each job runs on one of three machines. That choice is one
% disjunction, which prunes the times before any machine has been picked.
include "globals.mzn";

int: jobs;
int: steps;
enum Machine = {Lathe, Mill, Press};
array[1..jobs, 1..steps, Machine] of int: time;

int: horizon = sum(time) div card(Machine);
array[1..jobs, 1..steps] of var 0..horizon: start;
array[1..jobs, 1..steps] of var 0..horizon: finish;
array[1..jobs, 1..steps] of var Machine: on;
var 0..horizon: makespan;

constraint forall(j in 1..jobs, s in 1..steps)(
  exists(m in Machine)(
    on[j, s] = m /\ finish[j, s] = start[j, s] + time[j, s, m]
  ) /\ finish[j, s] <= if s < steps then start[j, s + 1] else makespan endif
);
constraint forall(m in Machine)(cumulative(
  [start[j, s] | j in 1..jobs, s in 1..steps],
  [time[j, s, m] | j in 1..jobs, s in 1..steps],
  [on[j, s] = m | j in 1..jobs, s in 1..steps], 1
));
solve minimize makespan;

array[int] of string: job = ["A", "B", "C", "D", "E", "F", "G", "H", "I", "J"];
output [timeline(m) | m in Machine];
function string: timeline(Machine: m) =
  format_justify_string(-6, show(m)) ++ concat(t in 0..fix(makespan) - 1)(
    ([job[j] | j in 1..jobs, s in 1..steps
      where fix(on[j, s] = m /\ start[j, s] <= t /\ t < finish[j, s])] ++ ["."])[1]
  ) ++ "\n";
