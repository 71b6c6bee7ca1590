include "cpg_first.mzn";

predicate cpg_int_element2d(
  var int: row, int: first_row, var int: column, int: first_column, int: columns,
  array [int] of var int: xs, var int: y
);
predicate array_var_int_element2d_nonshifted(
  var int: idx1, var int: idx2, array [int, int] of var int: xs, var int: y
) =
  length(xs) > 0 /\ cpg_int_element2d(
    idx1, cpg_first(index_set_1of2(xs)), idx2, cpg_first(index_set_2of2(xs)), card(index_set_2of2(xs)),
    array1d(xs), y
  );

predicate cpg_bool_element2d(
  var int: row, int: first_row, var int: column, int: first_column, int: columns,
  array [int] of var bool: xs, var bool: y
);
predicate array_var_bool_element2d_nonshifted(
  var int: idx1, var int: idx2, array [int, int] of var bool: xs, var bool: y
) =
  length(xs) > 0 /\ cpg_bool_element2d(
    idx1, cpg_first(index_set_1of2(xs)), idx2, cpg_first(index_set_2of2(xs)), card(index_set_2of2(xs)),
    array1d(xs), y
  );

% The place of a cell in its matrix read row by row, from 1.
function var int: cpg_cell(var int: row, set of int: rows, var int: column, set of int: columns) =
  ((row - cpg_first(rows)) * card(columns) + column - cpg_first(columns) + 1) :: domain;

predicate array_var_set_element2d_nonshifted(
  var int: idx1, var int: idx2, array [int, int] of var set of int: xs, var set of int: y
) =
  array_var_set_element(cpg_cell(idx1, index_set_1of2(xs), idx2, index_set_2of2(xs)), array1d(xs), y);

predicate array_var_float_element2d_nonshifted(
  var int: idx1, var int: idx2, array [int, int] of var float: xs, var float: y
) =
  array_var_float_element(cpg_cell(idx1, index_set_1of2(xs), idx2, index_set_2of2(xs)), array1d(xs), y);
