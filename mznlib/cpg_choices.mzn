% Variable choices: any open variable, the one with the least upper bound, the one with the greatest lower bound.
annotation random_order;
annotation smallest_largest;
annotation largest_smallest;
