predicate fzn_lex_less_int(
  array [int] of var int: xs :: promise_ctx_antitone, array [int] of var int: ys :: promise_ctx_monotone
);
