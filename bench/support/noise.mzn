% A repeatable, scattered number in 0..limit - 1, so that the models need no data files.
function int: noise(int: i, int: j, int: limit) =
  let { int: mixed = (7919 * i + 3571 * j + 613 * i * j) mod 10007 } in (mixed * mixed mod 9973) mod limit;
