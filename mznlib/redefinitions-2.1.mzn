predicate float_in(var float: x, float: low, float: high);
predicate float_dom(var float: x, array [int] of float: as);
