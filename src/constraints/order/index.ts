import type { Definition } from "../definition.js";

export const orderDefinitions: readonly Definition[] = [];
