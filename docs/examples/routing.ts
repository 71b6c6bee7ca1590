// The shortest round from a depot that reaches each customer within their time window.
import { circuit, element, imply, intVar, intVars, solve, sum } from "cpgroups";

// Each place is x, y, and the first and last time of its window. The depot comes first.
const places = [
  [0, 0, 0, 0],
  [12, 5, 0, 40],
  [20, 18, 30, 90],
  [4, 22, 20, 60],
  [-10, 14, 60, 140],
  [-16, -3, 0, 160],
  [-5, -15, 90, 170],
  [14, -12, 0, 200],
];

const distance = places.map(([x, y]) => places.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
const next = intVars(places.length, 0, places.length - 1, "next");
const time = places.map(([, , first, last]) => intVar(first, last));
const leg = next.map((to, from) => element(distance[from], to));

const timing = next.map((to, from) => imply(to.ne(0), element(time, to).ge(time[from].plus(leg[from]))));
const { status, solution } = await solve([circuit(next), timing], {
  minimize: sum(leg),
  timeLimit: 60_000,
}).result();

console.log(`${status}: ${solution?.objective}`);
const tour = [0];
while (solution && tour.length <= places.length) tour.push(solution.get(next[tour[tour.length - 1]]));
console.log(tour.join(" > "));
