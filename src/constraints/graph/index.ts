import type { Definition } from "../definition.js";

export const graphDefinitions: readonly Definition[] = [];
