% This library declares no half-reified (`_imp`) predicate. Given one, MiniZinc 2.6 and 2.10 both use it in some
% contexts that are not positive, and the FlatZinc then has solutions that the model has not. Presolve finds the
% reifications that need only one direction.
