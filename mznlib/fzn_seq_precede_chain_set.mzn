include "cpg_any_before.mzn";

% The first two conditions are those of the standard decomposition, which is what solutions are checked by:
% only the first set may be empty, and the running maximum, which starts at 0, stays within the sets' bounds.
predicate fzn_seq_precede_chain_set(array [int] of var set of int: xs) =
  if length(xs) = 0 then true else
    let {
      array [int] of var set of int: sets = array1d(xs);
      set of int: values = ub_array(xs);
    } in
      forall (i in 2..length(sets)) (card(sets[i]) > 0) /\
      (if 1 in sets[1] then 1 else 0 endif) in min(values)..max(values) /\
      forall (value in values where value > 1) (
        let { array [int] of var bool: is_led = cpg_any_before([value - 1 in x | x in sets]) } in
          forall (i in index_set(sets)) (value in sets[i] -> is_led[i])
      )
  endif;
