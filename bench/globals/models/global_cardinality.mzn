% A roster with a cover for each day and a load for each nurse.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 6;
int: days = 7;
array[1..n, 1..days] of var 0..2: shift;
constraint forall(d in 1..days)(global_cardinality(shift[.., d], [1, 2], [2, 2], [3, 3]));
constraint forall(i in 1..n)(global_cardinality(shift[i, ..], [0, 2], [2, 1], [4, 3]));
constraint forall(i in 1..n, d in 2..days)(shift[i, d - 1] = 2 -> shift[i, d] != 1);
solve minimize sum(i in 1..n, d in 1..days)(array1d(0..2, [0, draw(i, d, 5), draw(i, days + d, 5)])[shift[i, d]]);
