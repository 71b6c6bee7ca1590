% Code words over four symbols, in order, as far apart as possible.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 8 + seed mod 3;
int: size = 5 + seed div 3;
array[1..n, 1..size] of var 1..4: x;
constraint forall(a in 2..n)(lex_less(x[a - 1, ..], x[a, ..]));
constraint forall(p in 2..size)(lex_lesseq(x[.., p - 1], x[.., p]));
solve maximize min(a, b in 1..n where a < b)(sum(p in 1..size)(x[a, p] != x[b, p]));
