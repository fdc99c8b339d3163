/** The options that reading a table takes. */
export const QUOTE_OPTIONS: readonly string[] = [
  "date",
  "t",
  "forward",
  "discount",
  "spot",
  "rate",
  "dividend",
  "root",
  "columns",
  "quote",
  "style",
  "shift",
];
