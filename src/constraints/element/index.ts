import type { Definition } from "../definition.js";

export const elementDefinitions: readonly Definition[] = [];
