include "cpg_first.mzn";
include "fzn_bin_packing_load.mzn";
include "fzn_bin_packing_load_reif.mzn";

% Absent items go into one more bin. Its load is defined by them, so this can be negated too.
predicate fzn_bin_packing_load_opt(
  array [int] of var int: load,
  array [int] of var opt int: bin,
  array [int] of int: weight
) =
  let {
    int: first = cpg_first(index_set(load));
    int: spare = first + length(load);
    var int: rest = sum (i in index_set(bin)) (weight[i] * absent(bin[i]));
  } in
    forall (b in bin) (absent(b) \/ deopt(b) != spare) /\
    fzn_bin_packing_load(
      array1d(first..spare, array1d(load) ++ [rest]), [b default spare | b in bin], array1d(weight)
    );
