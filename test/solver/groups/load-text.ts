import { Scope } from "../../../src/groups/scope.js";
import { Engine } from "../../../src/kernel/engine.js";
import { presolve } from "../../../src/presolve/index.js";
import { Bindings } from "../../../src/solver/bindings.js";
import { groupStatistics } from "../../../src/solver/groups/statistics.js";
import { load } from "../../../src/solver/load.js";
import { DEFAULT_OPTIONS } from "../../../src/solver/options.js";
import { read } from "../../support/solve.js";

/** Presolves and loads FlatZinc, and does not propagate. */
export function loadText(flatZinc: string, changes = {}, observer?) {
  const options = { ...DEFAULT_OPTIONS, enumerate: true, ...changes };
  const model = read(flatZinc);
  const presolved = presolve(model, options);
  const engine = new Engine();
  const root = Scope.root(engine);
  if (presolved.infeasible) root.fail();
  const bindings = new Bindings(root, presolved);
  load(root, bindings, presolved, options, observer);
  const statistics = () => groupStatistics(engine);
  const variable = (name: string) => bindings.int(model.variables.find((each) => each.name === name));
  /** After propagation. */
  const domainOf = (name: string) => engine.propagateFully() && String(engine.store.domain(variable(name)));
  return { engine, structure: root.structure, statistics, variable, domainOf };
}
