% A grid whose rows and columns each follow a random automaton.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 10;
int: states = 8;
function array[int, int] of int: moves(int: k) = array2d(1..states, 1..3,
  [if draw(k, 3 * q + s, 10) < 2 then 0 else 1 + draw(k + 50, 3 * q + s, states) endif | q in 1..states, s in 1..3]);
array[1..n, 1..n] of var 1..3: x;
constraint forall(i in 1..n)(regular(x[i, ..], states, 3, moves(i), 1, 1..states) /\ regular(x[.., i], states, 3, moves(n + i), 1, 1..states));
solve minimize sum(x);
