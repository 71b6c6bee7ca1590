// The page as text: its head, then any number of chunks, then a summary. It is whole after any of them.
import type { Explanation } from "../solver/explain/index.js";
import type { Chunk, Summary } from "./format.js";

/** The built page: src/trace/page, bundled. */
export interface PageAssets {
  readonly script: string;
  readonly style: string;
}

export function pageHead({ script, style }: PageAssets): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
<title>cpgroups trace</title>
<style>${style}</style>
<script type="module">${script}</script>
<body>
`;
}

/** With no `<` left, no name can end the element. */
export function pageData(
  kind: "chunk" | "summary" | "explanation",
  data: Chunk | Summary | Explanation,
): string {
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  return `<script type="application/json" class="${kind}">${json}</script>\n`;
}
