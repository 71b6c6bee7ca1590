% Annotations that put constraints into propagator groups. None of them changes the solutions of a model.

% On a disjunction: run each branch on its own copies of the variables, and prune to the union of the branches.
annotation constructive;

% On a constraint: run it together with the others of the same name.
annotation group(string: name);

% On a constraint: run its group in one pass from the leaves inwards and one pass back.
annotation ordered;
