import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";

/** The layers of src/, from the top. Imports point down, those of types too. */
const LAYERS = [
  "cli",
  "playground",
  "index",
  "api",
  "minizinc",
  "trace",
  "solver",
  "flatzinc",
  "presolve",
  "model",
  "search",
  "relaxation",
  "constraints",
  "groups",
  "learning",
  "kernel",
];

/** Node's own modules, and ours that use them. */
const NODE_MODULES = {
  regex: `^(node:|(${builtinModules.join("|")})$)|/node/`,
  message: "Only src/cli and folders named node may use Node: the rest also runs in a browser.",
};

/** These layers may keep a half that needs Node, in a folder named `node`. */
const NODE_HALVES = ["api", "minizinc"];

/** A file `depth` folders below src/ leaves its layer by that many `../`. */
function layerRule(layer, depth, isNodeHalf = false) {
  const above = LAYERS.slice(0, LAYERS.indexOf(layer)).map((name) =>
    name === "index" ? "index\\.js" : `${name}/`,
  );
  const upward = {
    regex: `^${depth === 0 ? "\\./" : "\\.\\./".repeat(depth)}(${above.join("|")})`,
    message: `Imports point down: ${LAYERS.join(" > ")}.`,
  };
  const patterns = isNodeHalf ? [upward] : [upward, NODE_MODULES];
  const folders = isNodeHalf ? "node/" : "*/".repeat(Math.max(0, depth - 1));
  return {
    files: [depth === 0 ? `src/${layer}.ts` : `src/${layer}/${folders}*.ts`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig(
  { ignores: ["dist", "bench/results"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ["*.js", ".ci/*.js"], languageOptions: { globals: { process: "readonly" } } },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  LAYERS.slice(1).flatMap((layer) =>
    (layer === "index" ? [0] : [1, 2, 3]).map((depth) => layerRule(layer, depth)),
  ),
  NODE_HALVES.map((layer) => layerRule(layer, 2, true)),
);
