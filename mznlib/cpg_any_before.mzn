% For each position from 1, whether any earlier item is true. Being total, it can be used under a negation.
function array [int] of var bool: cpg_any_before(array [int] of var bool: bs) :: promise_total =
  let {
    array [index_set(bs)] of var bool: seen;
    constraint forall (i in index_set(bs)) (seen[i] <-> if i = 1 then false else seen[i - 1] \/ bs[i - 1] endif);
  } in seen;
