% Order jobs on a line, with set-up costs and due positions.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 9;
array[1..n] of var 1..n: job;
array[1..n] of var 1..n: position;
array[1..n, 1..n] of int: setup = array2d(1..n, 1..n, [draw(a, b, 20) | a, b in 1..n]);
constraint inverse(job, position);
solve minimize sum(p in 2..n)(setup[job[p - 1], job[p]]) + sum(j in 1..n)(2 * max(0, position[j] - 1 - draw(j, 20, n)));
