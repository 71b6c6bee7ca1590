% Keep the heaviest arcs that make no cycle.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 18;
int: arcs = 90;
array[1..arcs] of int: tail = [1 + draw(e, 1, n) | e in 1..arcs];
array[1..arcs] of int: head = [1 + (tail[e] + draw(e, 2, n - 1)) mod n | e in 1..arcs];
array[1..arcs] of var bool: kept;
constraint dag(tail, head, [true | v in 1..n], kept);
solve maximize sum(e in 1..arcs)((1 + draw(e, 3, 5)) * kept[e]);
