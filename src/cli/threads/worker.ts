// The solver's bundle, for a worker thread and for a first try on the main thread.
import { serve } from "./serve.js";

export { runJob } from "./run-job.js";
export { createPipeMemory } from "./solution-pipe.js";

serve();
