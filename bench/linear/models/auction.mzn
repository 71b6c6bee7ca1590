% A combinatorial auction: accept the best bids that share no lot.
include "../../support/sizes.mzn";

int: lots = sized(40, 400);
int: bids = sized(120, 1200);
array[1..bids] of set of int: wants = [{1 + (noise(b, 1, lots) + noise(b, 1 + k, 15)) mod lots | k in 1..2 + noise(b, 9, 4)} | b in 1..bids];
array[1..bids] of var bool: accepted;

constraint forall(l in 1..lots)(sum(b in 1..bids where l in wants[b])(accepted[b]) <= 1);

solve maximize sum(b in 1..bids)((card(wants[b]) * 40 + noise(b, 10, 60)) * accepted[b]);
