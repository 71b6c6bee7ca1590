% Give some of the guests a room each, with rivals apart.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 11;
int: rooms = 8;
array[1..n] of var 0..rooms: room;
constraint alldifferent_except_0(room);
constraint forall(k in 1..n, g = 1 + draw(k, 1, n) where g != k)(room[k] = 0 \/ room[g] = 0 \/ abs(room[k] - room[g]) > 2);
solve maximize sum(g in 1..n)(array1d(0..rooms, [0] ++ [1 + draw(g, 1 + r, 30) | r in 1..rooms])[room[g]]);
