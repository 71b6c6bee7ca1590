import type { Definition } from "../definition.js";

export const arithmeticDefinitions: readonly Definition[] = [];
