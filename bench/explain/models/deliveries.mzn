% One van and twelve customers, whose time windows cannot all be kept.
include "globals.mzn";
set of int: STOP = 1..13;
function int: drive(STOP: a, STOP: b) = abs(17 * a mod 23 - 17 * b mod 23) + abs(a * a mod 19 - b * b mod 19);
array[STOP] of var STOP: next;
array[STOP] of var 0..400: arrival;
constraint :: "one round" circuit(next);
constraint :: "driving time" forall(a in STOP, b in 2..13 where a != b)(next[a] = b -> arrival[b] >= arrival[a] + 5 + drive(a, b));
constraint :: "opens" forall(s in 2..13)(arrival[s] >= 29 * s mod 110);
constraint :: "closes" forall(s in 2..13)(arrival[s] <= 29 * s mod 110 + 45);
