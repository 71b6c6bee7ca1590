% Weighted set covering: choose the cheapest sites so that every district is served.
include "../../support/sizes.mzn";

int: districts = sized(100, 300);
int: sites = sized(300, 3000);
array[1..sites] of var bool: open;

constraint forall(d in 1..districts)(exists(s in 1..sites where noise(d, s, 100) < sized(4, 2))(open[s]));

solve minimize sum(s in 1..sites)((1 + noise(s, 0, 100)) * open[s]);
