% A roster with limits on each stretch of days.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 4;
int: days = 14;
array[1..n, 1..days] of var 0..2: shift;
constraint forall(d in 1..days)(sum(shift[.., d]) >= 3 + d mod 2);
constraint forall(i in 1..n)(sliding_sum(3, 5, 5, shift[i, ..]));
solve minimize sum(i in 1..n, d in 1..days)(array1d(0..2, [0, draw(i, d, 5), draw(i, days + d, 5)])[shift[i, d]]);
