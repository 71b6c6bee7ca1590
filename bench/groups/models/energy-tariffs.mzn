% Buying power. Each site is idle, or draws within the band of one contract, with its standing charge and rate.
include "../../support/noise.mzn";

int: sites = 30;
set of int: SITE = 1..sites;
array[SITE] of var 0..3: contract;
array[SITE] of var 0..120: drawn;
array[SITE] of var 0..5000: bill;

constraint forall(s in SITE)(contract[s] = 0 -> drawn[s] = 0 /\ bill[s] = 0);
constraint forall(s in SITE, c in 1..3)(contract[s] = c ->
  drawn[s] in 40 * c - 30..40 * c /\ bill[s] = 150 * c + noise(s, c, 250) + (18 - 3 * c + noise(s, 4, 6)) * drawn[s]);
constraint forall(region in 1..3)(sum(s in SITE where noise(s, 10 + region, 5) < 3)(drawn[s]) >= 850 + 90 * region);

solve minimize sum(bill);
