% Forty exams in five sessions. No student may sit two at once.
include "globals.mzn";
set of int: EXAM = 1..40;
array[EXAM] of var 1..5: session;
constraint :: "no student sits two" forall(student in 1..60)(
  all_different([session[e] | e in {1 + (student * k * k + 7 * k + student div 7) mod 40 | k in 1..3}]));
constraint :: "rooms" forall(s in 1..5)(count(session, s) <= 10);
constraint :: "large exams early" forall(e in EXAM where e mod 3 = 1)(session[e] <= 2);
constraint :: "theory before practice" forall(e in {2, 12, 22, 32})(session[e] < session[e + 1]);
