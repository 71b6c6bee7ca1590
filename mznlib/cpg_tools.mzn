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

% Carries annotations to the solver, and constrains nothing.
predicate cpg_describe(int: number);

% An array or a single variable: its elements, the size of each dimension, the names of all its indices, and those of its
% values. The names are a line each, because FlatZinc has no arrays of strings.
annotation cpg_names(
  string: name,
  array [int] of var $$E: elements,
  array [int] of int: sizes,
  string: index_names,
  string: value_names
);
annotation cpg_names(
  string: name,
  array [int] of var bool: elements,
  array [int] of int: sizes,
  string: index_names,
  string: value_names
);
