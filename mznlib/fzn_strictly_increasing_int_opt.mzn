% For each position from 1, the last value present up to there. Being total, it can be used under a negation.
function array [int] of var int: cpg_last_present(array [int] of var opt int: xs, int: none) :: promise_total =
  let {
    array [index_set(xs)] of var none..ub_array(xs): last;
    constraint forall (i in index_set(xs)) (last[i] = xs[i] default if i = 1 then none else last[i - 1] endif);
  } in last;

predicate fzn_strictly_increasing_int_opt(array [int] of var opt int: xs) =
  if length(xs) <= 1 then true else
    let { array [int] of var int: last = cpg_last_present(array1d(xs), lb_array(xs) - 1) } in
      forall (i in 2..length(xs)) (occurs(array1d(xs)[i]) -> last[i - 1] < last[i])
  endif;
