% Two tasks may not overlap. Open the trace: the disjunction removes the values
% that neither order allows, before any search.
var 1..10: first;
var 1..10: second;

constraint first + 6 <= second \/ second + 7 <= first;

solve satisfy;
