% Empty, so that MiniZinc reifies the body of the plain form. Its own reified form is false when all tasks are absent.
