import type { Scope } from "../../groups/scope.js";
import type { IntVar } from "../../kernel/types.js";
import { maximumOf } from "../arithmetic/maximum.js";
import { confineIndex, postElement } from "../element/post.js";
import { postRelation } from "../linear/post.js";

/** Where the first of the greatest values is. */
export function firstGreatest(values: readonly number[]): number {
  return values.reduce((best, value, i) => (value > values[best] ? i : best), 0);
}

/** Posts that `xs[index - first]` is the first of the greatest. */
export function postFirstGreatest(scope: Scope, xs: readonly IntVar[], first: number, index: IntVar): void {
  if (!confineIndex(scope, index, first, xs.length)) return;
  const greatest = maximumOf(scope, xs);
  postElement(scope, index, first, xs, greatest);
  xs.forEach((x, i) => postRelation(scope, x, "<", greatest, 0, scope.store.ge(index, first + i + 1)));
}
