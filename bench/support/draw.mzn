% Like `noise`, but another number for each `seed`.
include "noise.mzn";

int: seed;
function int: draw(int: i, int: j, int: limit) = noise(i + 409 * seed, j + 7 * seed, limit);
