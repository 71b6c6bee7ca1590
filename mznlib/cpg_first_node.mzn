% A spanning tree is told only its last node. Nodes count from 1, unless an edge names a smaller one.
function int: cpg_first_node(array [int] of int: from, array [int] of int: to) = min([1] ++ from ++ to);
