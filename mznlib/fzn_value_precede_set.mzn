include "cpg_any_before.mzn";

predicate fzn_value_precede_set(int: before, int: after, array [int] of var set of int: xs) =
  let {
    array [int] of var bool: is_led = cpg_any_before([before in x /\ not (after in x) | x in xs]);
  } in forall (i in index_set(is_led)) (
    let { var set of int: x = array1d(xs)[i] } in after in x -> before in x \/ is_led[i]
  );
