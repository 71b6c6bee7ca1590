// The script of a worker thread: it runs the bundle that it is given. The build uses its export to make the cache.
import { isMainThread, workerData } from "node:worker_threads";
import { loadBundle } from "../code-cache.js";

export { loadBundle };

if (!isMainThread) loadBundle(workerData as string);
