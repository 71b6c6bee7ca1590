% The annotations that cpgroups adds to MiniZinc's. None of them changes the solutions of a model.
% They are here, and not in a file that every model includes, so that a model may declare them itself instead.

% On a disjunction: run each branch on its own copies of the variables, and prune to the union of the branches.
annotation constructive;

% On a constraint: run it together with the others of the same name.
annotation group(string: name);

% On a constraint: run its group in one pass from the leaves inwards and one pass back.
annotation ordered;

include "cpg_choices.mzn";
