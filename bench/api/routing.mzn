% The model of docs/examples/routing.ts.
include "circuit.mzn";
array[int, 1..4] of int: places;
set of int: PLACE = index_set_1of2(places);
array[PLACE, PLACE] of int: distance = array2d(PLACE, PLACE, [
  round(sqrt(pow(places[i, 1] - places[j, 1], 2) + pow(places[i, 2] - places[j, 2], 2))) | i, j in PLACE
]);
array[PLACE] of var PLACE: next;
array[PLACE] of var 0..max(places[.., 4]): time;
array[PLACE] of var int: leg = [distance[i, next[i]] | i in PLACE];

constraint forall(i in PLACE)(time[i] in places[i, 3]..places[i, 4]);
constraint circuit(next);
constraint forall(i in PLACE)(next[i] != 1 -> time[next[i]] >= time[i] + leg[i]);
solve minimize sum(leg);
