/** The first message of every worker, which shows that it could be started. */
export const READY = "ready";

/** In a worker, passes each request to `receive`. Returns the way to reply. */
export function serve<Request, Reply>(receive: (request: Request) => void): (reply: Reply) => void {
  const post = globalThis.postMessage.bind(globalThis) as (message: unknown) => void;
  globalThis.onmessage = ({ data }) => receive(data as Request);
  post(READY);
  return post;
}
