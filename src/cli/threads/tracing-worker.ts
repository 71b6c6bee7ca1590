// The solver's bundle with the recorder in it, which a plain run then need not load.
import { openTrace } from "../trace-output.js";
import { serve } from "./serve.js";

serve(openTrace);
