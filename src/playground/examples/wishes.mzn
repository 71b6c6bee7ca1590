% Each nurse would like a regular pattern, but not all can have one. A wish is
% a whole global constraint under a Boolean, and keeps its own propagator there.
include "globals.mzn";

enum Nurse = {Ann, Bob, Cy, Dee};
enum Shift = {Off, Day, Night};
set of int: DAY = 1..9;
array[Nurse, DAY] of var Shift: shift;

constraint forall(d in DAY)(
  global_cardinality(shift[.., d], [Day, Night], [1 + (d mod 7 in 1..3), 1])
);
constraint forall(n in Nurse)(count(shift[n, ..], Off) >= 2);

% Blocks of two or three like shifts, each followed by two days off.
array[Nurse] of var bool: rested;
constraint forall(n in Nurse)(
  rested[n] -> regular(shift[n, ..],
    "Off{0,2} ((Day{2,3} | Night{2,3}) Off{2})* (Day{0,3} | Night{0,3})")
);
array[Nurse] of var bool: few_nights;
constraint forall(n in Nurse)(
  few_nights[n] -> sliding_sum(0, 2, 7, [shift[n, d] = Night | d in DAY])
);
solve maximize 3 * sum(rested) + sum(few_nights);

array[Shift] of string: letter = [". ", "D ", "N "];
output [
  format_justify_string(-5, show(n)) ++
  concat(d in DAY)(letter[fix(shift[n, d])]) ++
  if fix(rested[n]) then " rested" else "" endif ++
  if fix(few_nights[n]) then " few nights" else "" endif ++ "\n"
  | n in Nurse
];
