% Empty, so that MiniZinc reifies the body of the plain form. Its own reified form accepts stray values.
