% Empty, so that MiniZinc reifies the body of the plain form. Its own reified form takes positions for values.
