% A roster. Each nurse works under one of three contracts, each a pattern of shifts, and unwanted shifts cost.
include "count.mzn";
include "regular.mzn";
include "../../support/noise.mzn";

int: nurses = 6;
int: days = 10;
% The shifts are day, night and off. A contract is a run of `least..most` shifts of one kind, then two days off.
function array[int, int] of int: pattern(int: kind, int: least, int: most) =
  array2d(1..most + 2, 1..3, [
    if s = 3 then (if q > most then most + 2 elseif q >= least then most + 1 else 0 endif)
    elseif s != kind \/ q = most \/ q = most + 1 then 0
    elseif q = most + 2 then 1 else q + 1 endif
  | q in 1..most + 2, s in 1..3]);
array[1..3, 1..3] of int: contracts = [| 1, 4, 5 | 1, 2, 3 | 2, 2, 3 |];

array[1..nurses, 1..days] of var 1..3: shift;
array[1..nurses, 1..days] of var int: pain =
  array2d(1..nurses, 1..days, [[noise(i, d, 6), noise(i, d + days, 6), 0][shift[i, d]] | i in 1..nurses, d in 1..days]);

constraint forall(i in 1..nurses)(exists(c in 1..3)(
  let { int: states = contracts[c, 3] + 2 } in
  regular(shift[i, ..], states, 3, pattern(contracts[c, 1], contracts[c, 2], contracts[c, 3]), states, 1..states)));
constraint forall(d in 1..days)(count(shift[.., d], 1) >= 1 + d mod 2 /\ count(shift[.., d], 2) >= 1);

solve :: int_search([shift[i, d] | d in 1..days, i in 1..nurses], input_order, indomain_max) minimize sum(pain);
