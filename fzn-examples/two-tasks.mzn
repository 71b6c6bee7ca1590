% Two tasks that may not overlap. Constructive disjunction removes the impossible start times without search.
% Compare the failures of: fzn-cpg -s two-tasks.fzn   and   fzn-cpg -s --disjunctions off two-tasks.fzn
var 1..10: first;
var 1..10: second;

constraint first + 6 <= second \/ second + 7 <= first;

solve :: int_search([first, second], input_order, indomain_median) satisfy;
