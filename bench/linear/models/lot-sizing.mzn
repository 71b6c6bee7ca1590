% Lot sizing: products share a machine, and each run costs a set-up.
include "../../support/sizes.mzn";

int: products = sized(3, 12);
int: weeks = sized(10, 25);
int: capacity = 110 * products;
array[1..products, 1..weeks] of var 0..capacity: made;
array[1..products, 0..weeks] of var 0..500: stock;
array[1..products, 1..weeks] of var bool: setup;

constraint forall(p in 1..products)(stock[p, 0] = 0);
constraint forall(p in 1..products, w in 1..weeks)(
  stock[p, w] = stock[p, w - 1] + made[p, w] - (20 + noise(p, w, 80)) /\ made[p, w] <= capacity * setup[p, w]);
constraint forall(w in 1..weeks)(sum(made[.., w]) <= capacity);

solve minimize sum(p in 1..products, w in 1..weeks)((200 + noise(p, 40, 300)) * setup[p, w] + (1 + p mod 3) * stock[p, w]);
