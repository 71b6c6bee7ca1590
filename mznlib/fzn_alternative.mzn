% Implications in place of a minimum and a maximum, so that the solver sees a disjunction over the options.
predicate fzn_alternative(
  var opt int: start,
  var int: duration,
  array [int] of var opt int: option_start,
  array [int] of var int: option_duration
) =
  sum (s in option_start) (occurs(s)) = occurs(start) /\
  (absent(start) -> duration = 0) /\
  forall (i in index_set(option_start)) (
    (occurs(option_start[i]) -> deopt(option_start[i]) = deopt(start)) /\
    (occurs(option_start[i]) -> duration = option_duration[i])
  );
