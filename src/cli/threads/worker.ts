// The solver's bundle, for a worker thread and for a first try on the main thread.
import { serve } from "./serve.js";

export { runFlatZincJob } from "./serve.js";
export { createPipeMemory } from "../../solver/threads/solution-pipe.js";

serve();
