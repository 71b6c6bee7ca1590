% Nine rooms on one floor. Too many of them want the south wall.
include "globals.mzn";
set of int: ROOM = 1..9;
array[ROOM] of int: width = [6, 5, 4, 4, 3, 5, 3, 2, 4];
array[ROOM] of int: depth = [4, 4, 5, 3, 3, 3, 4, 3, 2];
array[ROOM] of var 0..30: x;
array[ROOM] of var 0..30: y;
constraint :: "no overlap" diffn(x, y, width, depth);
constraint :: "within the walls" forall(r in ROOM)(x[r] + width[r] <= 17 /\ y[r] + depth[r] <= 11);
constraint :: "faces south" forall(r in {1, 2, 4, 7})(y[r] = 0);
constraint :: "kitchen beside dining room" x[5] = x[3] + width[3] \/ x[3] = x[5] + width[5];
constraint :: "stairs" x[8] = 0 /\ y[8] >= 6;
