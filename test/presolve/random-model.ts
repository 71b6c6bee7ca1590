import { IntSet } from "../../src/kernel/int-set.js";
import type { Random } from "../../src/kernel/random.js";

/** A small FlatZinc model shaped like a compiler's: definitions built on each other, then constraints on some of them. */
export function randomModel(random: Random) {
  const declarations: string[] = [];
  const constraints: string[] = [];
  const integers: string[] = [];
  const booleans: string[] = [];

  const declare = (type: string, pool: string[]) => {
    const name = `v${declarations.length}`;
    declarations.push(`var ${type}: ${name}${random.chance(0.3) ? " :: output_var" : ""};`);
    pool.push(name);
    return name;
  };
  const domain = (reach: number) => {
    if (random.chance(0.15)) return "0..1";
    const range = IntSet.range(random.between(-reach, 0), random.between(1, reach));
    const values = range.values().filter((value) => value === 0 || random.chance(0.7));
    return random.chance(0.25) ? `{${values.join(",")}}` : `${range.min}..${range.max}`;
  };
  // Recent variables are likelier, which makes chains.
  const recent = (pool: string[]) => random.pick(random.chance(0.5) ? pool.slice(-2) : pool);
  const int = () => (random.chance(0.12) ? `${random.between(-2, 2)}` : recent(integers));
  const bool = () => (random.chance(0.05) ? `${random.chance(0.5)}` : recent(booleans));
  const list = (item: () => unknown, length = random.between(1, 3)) =>
    `[${Array.from({ length }, item).join(",")}]`;
  const weight = () => random.pick([-6, -2, -1, -1, -1, 0, 1, 1, 1, 2, 3]);
  const sum = (item: () => string) => {
    const length = random.between(1, 3);
    return `${list(weight, length)},${list(item, length)},${random.between(-2, 3)}`;
  };

  const relations: [string, string][] = [];
  const newRelation = random.pick.bind(random, [
    () => [`int_${random.pick(["eq", "ne", "le", "lt"])}`, `${int()},${int()}`],
    () => [`int_lin_${random.pick(["eq", "ne", "le", "le"])}`, sum(int)],
    () => [`int_lin_${random.pick(["eq", "ne", "le", "le"])}`, sum(int)],
    () => [`bool_lin_${random.pick(["eq", "le"])}`, sum(bool)],
    () => [`bool_${random.pick(["eq", "le", "lt"])}`, `${bool()},${bool()}`],
    () => ["bool_clause", `${list(bool)},${list(bool, random.below(3))}`],
    () => ["bool_clause", `${list(bool, random.below(2))},${list(bool)}`],
    () => ["set_in", `${int()},${domain(3)}`],
    () => ["fzn_all_different_int", list(int)],
  ]) as () => () => [string, string];
  // Relations recur, whole or with another comparison or constant.
  const relation = (): [string, string] => {
    let [name, args] = relations.length > 0 && random.chance(0.35) ? random.pick(relations) : newRelation()();
    if (name.startsWith("int_lin") && random.chance(0.5)) {
      name = `int_lin_${random.pick(["eq", "ne", "le", "le"])}`;
      if (random.chance(0.5)) args = args.replace(/^\[.*?\]/, negated);
      if (random.chance(0.5)) args = args.replace(/-?\d+$/, `${random.between(-2, 2)}`);
    }
    relations.push([name, args]);
    return [name, args];
  };
  const negated = (weights: string) => JSON.stringify((JSON.parse(weights) as number[]).map((a) => -a));

  const defineBoolean = () => {
    const [name, args] = relation();
    const call = random.pick([
      `${name}_reif(${args},@)`,
      `${name}_reif(${args},@)`,
      `${name}_reif(${args},@)`,
      `${name}_imp(${args},@)`,
      `array_bool_${random.pick(["and", "or"])}${random.pick(["", "", "_imp"])}(${list(bool)},@)`,
      `bool_${random.pick(["and", "or", "xor"])}(${bool()},${bool()},@)`,
      `bool_not(${bool()},@)`,
      `array_var_bool_element(${int()},${list(bool)},@)`,
    ]);
    define(call, () => (random.chance(0.1) ? recent(booleans) : declare("bool", booleans)));
  };
  const defineInteger = () => {
    const call = random.pick([
      `bool2int(${bool()},@)`,
      `bool2int(${bool()},@)`,
      `int_lin_eq([${weight()},-1],[${int()},@],${random.between(-1, 1)})`,
      `int_lin_eq([${weight()},${weight()},${weight()}],[${int()},${int()},@],0)`,
      `int_${random.pick(["times", "times", "max", "min", "div", "mod", "plus", "pow"])}(${int()},${int()},@)`,
      `int_abs(${int()},@)`,
      `array_int_${random.pick(["maximum", "minimum"])}(@,${list(int)})`,
      `array_int_element(${int()},${list(weight)},@)`,
      `array_var_int_element(${int()},${list(int)},@)`,
    ]);
    do define(call, () => declare(random.chance(0.5) ? "-9..9" : domain(5), integers));
    while (random.chance(0.15));
  };
  const define = (call: string, result: () => string) => {
    const name = result();
    constraints.push(`${call.replace("@", name)} :: defines_var(${name})`);
  };

  for (let i = random.between(2, 3); i > 0; i--) declare(domain(3), integers);
  for (let i = random.between(1, 3); i > 0; i--) declare("bool", booleans);
  for (let i = random.between(1, 7); i > 0; i--) (random.chance(0.6) ? defineBoolean : defineInteger)();
  for (let i = random.between(0, 3); i > 0; i--) {
    const [name, args] = relation();
    constraints.push(
      `${name}(${args})${random.chance(0.1) ? random.pick([":: domain", ':: group("g")']) : ""}`,
    );
  }
  if (random.chance(0.5)) random.shuffle(constraints);
  const search = random.chance(0.3)
    ? `:: int_search([${recent(integers)}],input_order,indomain_min,complete)`
    : "";
  const goal = random.chance(0.2) ? `minimize ${recent(integers)}` : "satisfy";
  return [
    ...declarations,
    ...constraints.map((call) => `constraint ${call};`),
    `solve ${search} ${goal};`,
  ].join("\n");
}
