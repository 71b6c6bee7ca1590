% The sequence of n signs that is least like its own shifts.
int: n;
array [1..n] of var bool: sign;
array [1..n - 1] of var -n..n: correlation =
  [2 * sum (i in 1..n - k) (sign[i] = sign[i + k]) - (n - k) | k in 1..n - 1];
constraint sign[1] /\ sign[2];
solve minimize sum (c in correlation) (abs(c) * abs(c));
