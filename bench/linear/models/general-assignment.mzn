% Generalised assignment: give each job to an agent who has the hours for it.
include "../../support/sizes.mzn";

int: agents = sized(5, 10);
int: jobs = sized(30, 150);
array[1..jobs] of var 1..agents: agent;

constraint forall(a in 1..agents)(sum(j in 1..jobs)((5 + noise(j, a, 21)) * (agent[j] = a)) <= 12 * jobs div agents);

solve minimize sum(j in 1..jobs)([10 + noise(j, 30 + a, 41) | a in 1..agents][agent[j]]);
