import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";

/** The layers of src/, from the top. Imports point down, those of types too. */
const LAYERS = [
  "cli",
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

const NODE_MODULES = {
  regex: `^(node:|(${builtinModules.join("|")})$)`,
  message: "Only src/cli may use Node: the solver also runs in a browser.",
};

/** A file `depth` folders below src/ leaves its layer by that many `../`. */
function layerRule(layer, depth) {
  const above = LAYERS.slice(0, LAYERS.indexOf(layer)).map((name) =>
    name === "index" ? "index\\.js" : `${name}/`,
  );
  const upward = {
    regex: `^${depth === 0 ? "\\./" : "\\.\\./".repeat(depth)}(${above.join("|")})`,
    message: `Imports point down: ${LAYERS.join(" > ")}.`,
  };
  return {
    files: [depth === 0 ? `src/${layer}.ts` : `src/${layer}/${"*/".repeat(depth - 1)}*.ts`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns: [upward, NODE_MODULES] }] },
  };
}

export default defineConfig(
  { ignores: ["dist", "bench/results"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ["*.js"], languageOptions: { globals: { process: "readonly" } } },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  LAYERS.slice(1).flatMap((layer) =>
    (layer === "index" ? [0] : [1, 2, 3]).map((depth) => layerRule(layer, depth)),
  ),
);
