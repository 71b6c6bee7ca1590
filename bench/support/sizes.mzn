% Sizes for a model that comes in two: its usual one, and one with about ten times the variables.
include "noise.mzn";

bool: large;
function int: sized(int: usual, int: tenfold) = if large then tenfold else usual endif;
% The distance between two scattered points on a square of side 100, along the streets of a grid.
function int: distance(int: a, int: b) = abs(noise(a, 71, 100) - noise(b, 71, 100)) + abs(noise(a, 72, 100) - noise(b, 72, 100));
