% Place n queens so that none attacks another. Try: fzn-cpg -a queens.fzn
include "all_different.mzn";

int: n = 6;
array [1..n] of var 1..n: row;

constraint all_different(row);
constraint all_different([row[c] + c | c in 1..n]);
constraint all_different([row[c] - c | c in 1..n]);

solve :: int_search(row, first_fail, indomain_min) satisfy;

output [if fix(row[c]) = r then "Q" else "." endif ++ if c = n then "\n" else " " endif | r, c in 1..n];
