% Strip packing. Each box may be turned by a right angle.
include "cumulative.mzn";
include "diffn.mzn";
include "../../support/noise.mzn";

int: n = 8;
int: strip = 16;
set of int: BOX = 1..n;
array[BOX] of int: long = [11 - (b + 1) div 2 + noise(b, 1, 2) | b in BOX];
array[BOX] of int: short = [3 + noise(b, 2, 3) | b in BOX];
int: limit = sum(short);

array[BOX] of var 0..strip: x;
array[BOX] of var 0..limit: y;
array[BOX] of var 1..strip: width;
array[BOX] of var 1..strip: height;
var 0..limit: top;

constraint forall(b in BOX)((width[b] = long[b] /\ height[b] = short[b]) \/ (width[b] = short[b] /\ height[b] = long[b]));
constraint forall(b in BOX)(x[b] + width[b] <= strip /\ y[b] + height[b] <= top);
constraint diffn(x, y, width, height);
constraint cumulative(y, height, width, strip) /\ cumulative(x, width, height, top);

solve :: int_search(y ++ x ++ width, input_order, indomain_min) minimize top;
