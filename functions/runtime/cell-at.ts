/**
 * For loops over large ranges, as `cellAt.call(row, column)` after a read of `row.length`. Where `row[column]` has met
 * rows of text and rows of numbers, V8 rewrites each row of numbers that it reads, which takes ten times as long as this.
 * It can't be wrapped in a function, whose one record of the rows that it has met would overflow.
 */
export const cellAt = Array.prototype.at;
