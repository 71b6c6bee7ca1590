% A Sudoku whose rows, columns and boxes propagate as three groups.
% Step through them with: fzn-cpg --trace sudoku.html sudoku.mzn
include "all_different.mzn";
include "cpgroups.mzn";

array [1..9, 1..9] of var 1..9: cell = [|
  _, _, 3, _, _, 6, _, 8, _ |
  4, _, _, 7, _, _, _, _, 3 |
  _, 8, _, _, 2, _, 4, _, _ |
  _, _, 4, _, _, 7, _, 9, _ |
  5, _, _, 8, _, _, 2, _, _ |
  _, 9, _, _, 3, _, _, _, 7 |
  3, _, _, _, _, 8, _, 1, _ |
  _, 7, _, 9, _, _, 3, _, _ |
  _, _, 2, _, 4, _, _, _, 8 |];

constraint forall (r in 1..9) (all_different(cell[r, ..])) :: group("rows");
constraint forall (c in 1..9) (all_different(cell[.., c])) :: group("columns");
constraint forall (r, c in {1, 4, 7}) (all_different(cell[r..r + 2, c..c + 2])) :: group("boxes");

solve :: int_search(array1d(cell), first_fail, indomain_min) satisfy;

output [show2d(cell)];
