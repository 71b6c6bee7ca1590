% Colour a graph, with each new colour one above the last.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 46;
array[1..n] of var 1..14: colour;
constraint forall(a, b in 1..n where a < b /\ draw(a, b, 100) < 48)(colour[a] != colour[b]);
constraint seq_precede_chain(colour);
solve minimize max(colour);
