% Eight jobs on six machines, with due dates that are a little too tight.
include "globals.mzn";
set of int: JOB = 1..8;
set of int: STEP = 1..6;
function int: hours(JOB: j, STEP: s) = 2 + (7 * j * j + 11 * s + 3 * j * s) mod 9;
function int: machine(JOB: j, STEP: s) = 1 + ((if j mod 2 = 0 then s else 7 - s endif) + j div 3) mod 6;
array[JOB, STEP] of var 0..200: start;
constraint :: "in order" forall(j in JOB, s in 1..5)(start[j, s] + hours(j, s) <= start[j, s + 1]);
constraint :: "one at a time" forall(m in 1..6)(
  disjunctive([start[j, s] | j in JOB, s in STEP where machine(j, s) = m],
              [hours(j, s) | j in JOB, s in STEP where machine(j, s) = m]));
constraint :: "material arrives" forall(j in JOB)(start[j, 1] >= j mod 4 * 3);
constraint :: "due date" forall(j in JOB)(start[j, 6] + hours(j, 6) <= 50 + 2 * j);
