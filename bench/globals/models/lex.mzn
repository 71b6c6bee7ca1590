% As many blocks as can share few points, with rows and columns in order.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 14 + seed mod 3;
int: points = 13 + seed div 3;
array[1..n, 1..points] of var 0..1: x;
constraint forall(a, b in 1..n where a < b)(sum(p in 1..points)(x[a, p] * x[b, p]) <= 1);
constraint forall(a in 2..n)(lex_lesseq(x[a - 1, ..], x[a, ..]));
constraint forall(p in 2..points)(lex_lesseq(x[.., p - 1], x[.., p]));
solve maximize min(a in 1..n)(sum(x[a, ..]));
