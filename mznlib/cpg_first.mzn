% Where an index set starts. FlatZinc arrays all start at 1, so a constraint whose values are indices is told.
function int: cpg_first(set of int: indices) = if card(indices) = 0 then 1 else min(indices) endif;
