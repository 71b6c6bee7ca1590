import type { Definition } from "../definition.js";

export const countingDefinitions: readonly Definition[] = [];
