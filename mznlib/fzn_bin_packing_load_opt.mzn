include "cpg_first.mzn";
include "fzn_bin_packing_load.mzn";
include "fzn_bin_packing_load_reif.mzn";

% Absent items go into one more bin. Its load is defined by them, so this can be negated too.
predicate fzn_bin_packing_load_opt(
  array [int] of var int: loads,
  array [int] of var opt int: bins,
  array [int] of int: weights
) =
  let {
    int: first = cpg_first(index_set(loads));
    int: spare = first + length(loads);
    var int: rest = sum (i in index_set(bins)) (weights[i] * absent(bins[i]));
  } in
    forall (b in bins) (absent(b) \/ deopt(b) != spare) /\
    fzn_bin_packing_load(
      array1d(first..spare, array1d(loads) ++ [rest]), [b default spare | b in bins], array1d(weights)
    );
