% Twenty services on five servers, under rules about memory, separation and licences.
include "globals.mzn";
set of int: SERVICE = 1..20;
array[SERVICE] of int: memory = [2 + 5 * s mod 11 | s in SERVICE];
array[SERVICE] of var 1..5: host;
constraint :: "memory" forall(h in 1..5)(sum(s in SERVICE)(memory[s] * (host[s] = h)) <= 32);
constraint :: "replicas apart" forall(g in 0..4)(all_different([host[4 * g + k] | k in 1..3]));
constraint :: "licensed hosts" forall(s in {2, 6, 13, 15, 17, 19})(host[s] <= 2);
constraint :: "with its cache" forall(s in {2, 6, 15})(host[s] = host[s + 2 - s mod 2]);
constraint :: "old hardware" forall(s in 9..12)(host[s] != 5);
