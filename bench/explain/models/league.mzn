% A round robin of eight teams, with wishes about venues and dates.
include "globals.mzn";
set of int: TEAM = 1..8;
set of int: ROUND = 1..7;
array[TEAM, ROUND] of var TEAM: opponent;
array[TEAM, ROUND] of var bool: at_home;
constraint :: "pairing" forall(t in TEAM, r in ROUND)(opponent[t, r] != t /\ opponent[opponent[t, r], r] = t);
constraint :: "each once" forall(t in TEAM)(all_different(opponent[t, ..]));
constraint :: "one host" forall(t in TEAM, r in ROUND)(at_home[t, r] != at_home[opponent[t, r], r]);
constraint :: "home and away in turn" forall(t in 1..3, r in 1..6)(at_home[t, r] != at_home[t, r + 1]);
constraint :: "shared stadium" forall(r in ROUND)(not (at_home[7, r] /\ at_home[8, r]));
constraint :: "derby last" opponent[1, 7] = 2;
