% Unit commitment. A generator is off, or runs between its limits at a cost, and starting it costs too.
include "../../support/noise.mzn";

int: units = 8;
int: hours = 12;
function int: most(int: u) = 80 + noise(u, 1, 120);
array[1..units, 1..hours] of var bool: on;
array[1..units, 1..hours] of var 0..200: power;
array[1..units, 1..hours] of var 0..8000: fuel;

constraint forall(u in 1..units, h in 1..hours)(
  if on[u, h] then power[u, h] in most(u) div 3..most(u) /\ fuel[u, h] = 200 + noise(u, 2, 400) + (12 + noise(u, 3, 14)) * power[u, h]
  else power[u, h] = 0 /\ fuel[u, h] = 0 endif);
constraint forall(h in 1..hours)(sum(power[.., h]) >= 300 + 60 * min(h, hours + 1 - h) + noise(h, 4, 120));
constraint forall(u in 1..units, h in 2..hours - 1)(on[u, h] /\ not on[u, h - 1] -> on[u, h + 1]);

solve minimize sum(fuel) + sum(u in 1..units, h in 2..hours)((300 + noise(u, 5, 500)) * (on[u, h] /\ not on[u, h - 1]));
