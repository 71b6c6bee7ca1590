% Put n departments in the rooms of a grid, so that flow times distance adds up to the least.
include "globals.mzn";
include "../../support/noise.mzn";
int: n;
array [1..n, 1..n] of int: distance =
  array2d(1..n, 1..n, [abs(a div 4 - b div 4) + abs(a mod 4 - b mod 4) | a, b in 0..n - 1]);
array [1..n] of var 1..n: room;
constraint all_different(room);
solve minimize sum (i, j in 1..n where i < j) (noise(i, j, 10) * distance[room[i], room[j]]);
