% Purchasing. Each supplier's price is piecewise linear in the volume ordered, with two discounts.
include "../../support/noise.mzn";

int: suppliers = 12;
int: goods = 6;
set of int: SUPPLIER = 1..suppliers;
array[SUPPLIER, 1..goods] of var 0..60: order;
array[SUPPLIER] of var 0..200: volume;
array[SUPPLIER] of var 0..6000: price;

constraint forall(g in 1..goods)(sum(order[.., g]) >= 110 + noise(g, 1, 60));
constraint forall(s in SUPPLIER)(volume[s] = sum(order[s, ..]));
constraint forall(s in SUPPLIER)(
  let { int: rate = 20 + noise(s, 2, 8); int: first = 40 + noise(s, 3, 30); int: second = first + 40 + noise(s, 4, 40) } in
  price[s] =
    if volume[s] <= first then rate * volume[s]
    elseif volume[s] <= second then 4 * first + (rate - 4) * volume[s]
    else 4 * first + 5 * second + (rate - 9) * volume[s] endif);

solve minimize sum(price) + sum(s in SUPPLIER, g in 1..goods)(noise(s, 10 + g, 9) * order[s, g]);
