import { Bindings } from "../../../src/flatzinc/bindings.js";
import { load } from "../../../src/flatzinc/load.js";
import { DEFAULT_OPTIONS } from "../../../src/flatzinc/options.js";
import { presolve } from "../../../src/flatzinc/presolve/index.js";
import { readModel } from "../../../src/flatzinc/read/index.js";
import { Scope } from "../../../src/groups/scope.js";
import { Engine } from "../../../src/kernel/engine.js";

/** Presolves and loads FlatZinc, and does not propagate. */
export function loadText(flatZinc: string, changes = {}, observer?) {
  const options = { ...DEFAULT_OPTIONS, enumerate: true, ...changes };
  const model = readModel(new TextEncoder().encode(flatZinc));
  const presolved = presolve(model, options);
  const engine = new Engine();
  const root = Scope.root(engine);
  if (presolved.infeasible) root.fail();
  const bindings = new Bindings(root, presolved);
  const { statistics } = load(root, bindings, presolved, options, observer);
  const variable = (name: string) => bindings.int(model.variables.find((each) => each.name === name));
  /** After propagation. */
  const domainOf = (name: string) => engine.propagateFully() && String(engine.store.domain(variable(name)));
  return { engine, statistics, variable, domainOf };
}
