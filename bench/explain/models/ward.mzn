% Two weeks on a ward. Too many of the senior nurses have asked for the same weekend off.
include "globals.mzn";
enum SHIFT = {Off, Early, Late, Night};
set of int: NURSE = 1..12;
set of int: SENIOR = 1..4;
set of int: DAY = 1..14;
array[NURSE, DAY] of var SHIFT: x;
constraint :: "cover" forall(d in DAY, s in Early..Night)(count(n in NURSE)(x[n, d] = s) >= 3 - (s = Night));
constraint :: "a senior at night" forall(d in DAY)(exists(n in SENIOR)(x[n, d] = Night));
constraint :: "a senior early" forall(d in DAY)(exists(n in SENIOR)(x[n, d] = Early));
constraint :: "rest after night" forall(n in NURSE, d in 1..13)(x[n, d] = Night -> x[n, d + 1] in {Off, Night});
constraint :: "at most two nights in a row" forall(n in NURSE, d in 1..12)(exists(e in d..d + 2)(x[n, e] != Night));
constraint :: "at most ten shifts" forall(n in NURSE)(count(d in DAY)(x[n, d] = Off) >= 4);
constraint :: "leave" forall(n in {1, 2, 7}, d in 5..7)(x[n, d] = Off);
constraint :: "training" forall(n in {3, 9})(x[n, 11] = Early);
