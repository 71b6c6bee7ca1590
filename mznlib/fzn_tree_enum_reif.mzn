% Empty on purpose: MiniZinc reifies the body of the plain form instead.
