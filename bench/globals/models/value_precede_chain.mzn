% Colour a graph, with the colours in order of first use.
include "globals.mzn";
include "../../support/draw.mzn";

int: n = 46;
array[1..n] of var 1..14: colour;
constraint forall(a, b in 1..n where a < b /\ draw(a, b, 100) < 48)(colour[a] != colour[b]);
constraint value_precede_chain([c | c in 1..14], colour);
solve minimize max(colour);
