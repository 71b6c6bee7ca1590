import type { Definition } from "../definition.js";

export const permutationDefinitions: readonly Definition[] = [];
