% A roster with rules on sequences of shifts, and wishes.
include "global_cardinality.mzn";
include "regular.mzn";
include "../../support/sizes.mzn";

int: nurses = sized(8, 40);
int: days = sized(14, 28);
% The shifts are day, night and off. A run of work lasts two to four days, and no day shift follows a night.
array[1..9, 1..3] of int: rules = [| 2, 6, 1 | 3, 7, 0 | 4, 8, 1 | 5, 9, 1 | 0, 0, 1 | 0, 7, 0 | 0, 8, 1 | 0, 9, 1 | 0, 0, 1 |];
array[1..nurses, 1..days] of var 1..3: shift;

constraint forall(n in 1..nurses)(regular(shift[n, ..], 9, 3, rules, 1, 1..9));
constraint forall(d in 1..days)(
  global_cardinality(shift[.., d], [1, 2], [3 * nurses div 8, nurses div 4], [nurses div 2, nurses div 4]));

solve minimize sum(n in 1..nurses, d in 1..days)([noise(n, d, 10), noise(n, 50 + d, 14), 0][shift[n, d]]);
