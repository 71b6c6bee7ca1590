import { expect, it } from "vitest";
import { indices } from "../../src/kernel/arrays.js";

it("indices counts up from 0, and is empty for the gaps between no items", () => {
  expect([3, 0, -1].map((count) => indices(count))).toEqual([[0, 1, 2], [], []]);
});
