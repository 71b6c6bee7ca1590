import { constraint, type Group, group, intVar, type Member, solve } from "cpgroups";

class PriorityGroup implements Group {
  private readonly waiting: Member[] = [];

  constructor(private readonly costs: readonly number[]) {}

  schedule(member: Member) {
    this.waiting.push(member);
    this.waiting.sort((a, b) => this.costs[b.index] - this.costs[a.index]);
  }

  propagate() {
    // Running one member may schedule others.
    for (let member; (member = this.waiting.pop());) {
      console.log(`member ${member.index}: ${member.run()}`);
    }
  }
}

const [x, y, z] = [intVar(1, 3), intVar(1, 3), intVar(1, 3)];
const members = [
  constraint("all_different_int", [x, y, z]),
  constraint("int_le", x, 1),
  constraint("int_le", 3, z),
];

for await (const solution of solve([group(() => new PriorityGroup([10, 2, 1]), members)])) {
  console.log(solution.get(x), solution.get(y), solution.get(z));
}
