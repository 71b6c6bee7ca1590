% The cheapest flow through a network with capacities.
include "network_flow.mzn";
include "../../support/sizes.mzn";

int: nodes = sized(40, 400);
int: arcs = 6 * nodes;
% The first arcs make a costly ring with room for everything.
array[1..arcs, 1..2] of int: arc = array2d(1..arcs, 1..2, [
  let { int: from = 1 + (a - 1) mod nodes } in
  if side = 1 then from else 1 + (from + if a <= nodes then 0 else 1 + noise(a, 1, nodes - 2) endif) mod nodes endif
| a in 1..arcs, side in 1..2]);
array[1..nodes] of int: supply = [(if n <= nodes div 2 then 1 else -1 endif) * (5 + noise(n mod (nodes div 2), 2, 20)) | n in 1..nodes];
array[1..arcs] of var 0..15 * nodes: flow;

constraint forall(a in nodes + 1..arcs)(flow[a] <= 5 + noise(a, 3, 25));
constraint network_flow(arc, supply, flow);

solve minimize sum(a in 1..arcs)(if a <= nodes then 60 else 1 + noise(a, 4, 40) endif * flow[a]);
