% The search annotations of the solver Chuffed, so that a model which includes this file for them runs unchanged.
include "cpg_choices.mzn";

% Picks one of the variables x by `select`, runs the search in the same position to its end, and then picks again.
annotation priority_search(array [int] of var int: x, array [int] of ann: search, ann: select, ann: explore);

% On the solve item: these have to hold, and if there is then no solution, the solver names those that are to blame.
annotation assume(array [int] of var bool: assumptions);
