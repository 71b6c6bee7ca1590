% A year's plan for four products. The summer shutdown needs more stock than the warehouse holds.
set of int: PRODUCT = 1..4;
set of int: MONTH = 1..12;
function int: demand(PRODUCT: p, MONTH: m) = 20 + (13 * p + 7 * m * p) mod 25;
array[PRODUCT, MONTH] of var 0..200: made;
array[PRODUCT, 0..12] of var 0..300: stock;
constraint :: "opening stock" forall(p in PRODUCT)(stock[p, 0] = 10);
constraint :: "demand is met" forall(p in PRODUCT, m in MONTH)(stock[p, m] = stock[p, m - 1] + made[p, m] - demand(p, m));
constraint :: "capacity" forall(m in MONTH)(sum(made[.., m]) <= 190);
constraint :: "least batch" forall(p in PRODUCT, m in MONTH)(made[p, m] = 0 \/ made[p, m] >= 30);
constraint :: "warehouse" forall(m in MONTH)(sum(stock[.., m]) <= 200);
constraint :: "shutdown" forall(p in PRODUCT, m in 7..8)(made[p, m] = 0);
solve minimize sum(stock);
