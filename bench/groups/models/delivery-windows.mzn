% A courier's day. Each parcel goes to the customer's home, workplace or locker, each with its place and its hours.
include "../../support/noise.mzn";

int: n = 13;
set of int: STOP = 1..n;
function int: place(int: s, int: option) = 4 * noise(s, 1, 12) + noise(s, 1 + option, 9);
function int: opens(int: s, int: option) = 60 * (option - 1) + noise(s, 5 + option, 40);

array[STOP] of var 0..300: arrival;
array[STOP] of var 0..60: position;
array[STOP] of var 0..20: fee;

constraint forall(s in STOP)(exists(option in 1..3)(
  position[s] = place(s, option) /\ fee[s] = 3 + noise(s, 10 + option, 12) /\
  arrival[s] >= opens(s, option) /\ arrival[s] <= opens(s, option) + 25));
constraint forall(a, b in STOP where a < b)(
  let { var int: gap = 6 + abs(position[a] - position[b]) } in
  arrival[a] + gap <= arrival[b] \/ arrival[b] + gap <= arrival[a]);

solve :: int_search(arrival, input_order, indomain_split) minimize 5 * sum(fee) + max(arrival);
