% Thirty tasks share three crews, and two milestones cannot both be met.
include "globals.mzn";
set of int: TASK = 1..30;
array[TASK] of int: days = [1 + (t * t + 3 * t) mod 7 | t in TASK];
array[TASK] of var 0..120: start;
constraint :: "follows" forall(t in 5..30, u in {t - 4, 1 + 7 * t mod (t - 1)})(start[u] + days[u] <= start[t]);
constraint :: "crew size" forall(c in 1..3)(cumulative(start, days, [(t * (c + 2) + t div 3) mod 5 | t in TASK], 6));
constraint :: "first milestone" forall(t in 9..12)(start[t] + days[t] <= 19);
constraint :: "hand-over" forall(t in TASK)(start[t] + days[t] <= 70);
constraint :: "permit" start[3] >= 4;
solve minimize max(t in TASK)(start[t] + days[t]);
