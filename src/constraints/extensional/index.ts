import type { Definition } from "../definition.js";

export const extensionalDefinitions: readonly Definition[] = [];
