% Five classes and six subjects. The part-time teacher has too few periods for her lessons.
include "globals.mzn";
enum SUBJECT = {Maths, English, Science, History, Art, Sport};
set of int: CLASS = 1..5;
set of int: PERIOD = 0..24;
array[CLASS, SUBJECT, 1..2] of var PERIOD: at;
constraint :: "class is in one place" forall(c in CLASS)(all_different(at[c, .., ..]));
constraint :: "teacher is in one place" forall(s in SUBJECT)(all_different(at[.., s, ..]));
constraint :: "on different days" forall(c in CLASS, s in SUBJECT)(at[c, s, 1] div 5 < at[c, s, 2] div 5);
constraint :: "art teacher is part-time" forall(c in CLASS, k in 1..2)(at[c, Art, k] div 5 in {1, 3});
constraint :: "assembly" forall(c in CLASS, s in SUBJECT, k in 1..2)(at[c, s, k] != 15);
constraint :: "maths in the morning" forall(c in CLASS, k in 1..2)(at[c, Maths, k] mod 5 <= 2);
