import type { Definition } from "../definition.js";

export const packingDefinitions: readonly Definition[] = [];
