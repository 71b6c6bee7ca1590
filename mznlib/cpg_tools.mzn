% What fzn-cpg adds to a model when it compiles it for --explain or --trace. Models have no need of these.
include "experimental/assume/fzn_assume.mzn";

% On a constraint: it is, or is part of, this iteration of the rule with this name.
annotation cpg_rule(string: name, string: iteration);

% A Boolean that the solver holds true, except while it explains. The compiler does not know that it is true.
function var bool: cpg_guard(string: name, string: iteration) :: promise_total =
  let {
    var bool: guard;
    constraint fzn_assume([guard]) :: cpg_rule(name, iteration);
  } in guard;
