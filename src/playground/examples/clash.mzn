% These rules cannot all hold. The solver puts each under a guard,
% and finds a few that clash.
include "globals.mzn";

enum Talk = {Keynote, Groups, Learning, Tracing, Panel};
array[Talk] of var 9..14: hour;

constraint :: "one room" all_different(hour);
constraint :: "the keynote comes first"
  forall(t in Talk where t != Keynote)(hour[Keynote] < hour[t]);
constraint :: "lunch is at noon" forall(t in Talk)(hour[t] != 12);
constraint :: "groups come before tracing" hour[Groups] < hour[Tracing];
constraint :: "the panel is after lunch" hour[Panel] >= 13;
constraint :: "the keynote speaker arrives at ten" hour[Keynote] >= 10;

solve satisfy;
