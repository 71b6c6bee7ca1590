% Pack boxes into a strip.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 11;
array[1..n] of int: width = [2 + draw(b, 1, 8) | b in 1..n];
array[1..n] of int: height = [2 + draw(b, 2, 8) | b in 1..n];
array[1..n] of var 0..16: x;
array[1..n] of var 0..sum(height): y;
constraint forall(b in 1..n)(x[b] + width[b] <= 16);
constraint diffn(x, y, width, height);
solve minimize max(b in 1..n)(y[b] + height[b]);
