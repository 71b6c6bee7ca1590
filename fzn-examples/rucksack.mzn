% Pack the most valuable load that fits. Try: fzn-cpg -i rucksack.fzn
enum Item = {Tent, Stove, Camera, Rope, Book, Radio};
array [Item] of int: weight = [11, 7, 4, 5, 3, 6];
array [Item] of int: worth = [20, 12, 9, 7, 4, 10];
int: capacity = 21;

array [Item] of var bool: packed :: add_to_output;
var int: total :: add_to_output = sum (i in Item) (worth[i] * packed[i]);

constraint sum (i in Item) (weight[i] * packed[i]) <= capacity;

solve maximize total;
