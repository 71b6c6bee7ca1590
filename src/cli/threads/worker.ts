// The solver's bundle: the script of a worker thread, and a module for a first try on the main thread.
import { serve } from "./serve.js";

export { runJob } from "./run-job.js";

serve();
