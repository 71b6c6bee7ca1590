% A little of each kind of thing that the library passes to the solver.
include "globals.mzn";
include "cpgroups.mzn";

array[0..3] of var 0..3: next;
array[1..3] of var 0..4: start;
array[1..4] of var 1..2: word;
var set of 1..3: chosen;
var bool: is_sorted;

constraint circuit(next) :: group("tour");
constraint all_different(start) :: domain;
constraint cumulative(start, [2, 2, 1], [1, 2, 1], 2);
constraint (start[1] + 2 <= start[3] \/ start[3] + 3 <= start[1]) :: constructive;
constraint forall(i in 1..2)(start[i] <= next[i] + 1) :: ordered;
constraint regular(word, 2, 2, [| 1, 2 | 1, 0 |], 1, {1, 2});
constraint table([word[1], next[0]], [| 1, 1 | 2, 2 | 2, 3 |]);
constraint global_cardinality(word, [2], [card(chosen)]);
constraint is_sorted <-> increasing(start);
constraint connected([1, 2], [2, 3], [i in chosen | i in 1..3], [word[2] = 2, word[4] = 2]);
constraint start[word[3]] * next[3] <= 2;

solve :: int_search(start, first_fail, indomain_min) satisfy;
