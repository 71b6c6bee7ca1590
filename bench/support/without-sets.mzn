% Given to MiniZinc beside a model, this makes Booleans of its set variables.
include "nosets.mzn";
