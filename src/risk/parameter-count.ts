import { labelledValues, type Distribution } from "../models";

/** Their rows are a curve or a grid, and no count of them says how freely they bend. */
const NONPARAMETRIC = ["SMOOTH", "KERNEL", "SPLINE", "TREE", "BL"];

/** Rows that the usual fit does not choose: SABR's beta and shift, and those that unit mass and the forward settle. */
const SETTLED_ROWS: Readonly<Record<string, number>> = { SABR: 2, MIXTURE: 2, GH: 2, SNP: 1, NIG: 1 };

export function isNonparametric(model: string): boolean {
  return NONPARAMETRIC.includes(model);
}

/** How many numbers the usual fit of this model chooses; 0 for a nonparametric one. */
export function parameterCount({ model, values }: Distribution): number {
  if (isNonparametric(model.name)) return 0;
  const rows = labelledValues(model, values).filter(([, value]) => typeof value === "number");
  return rows.length - (SETTLED_ROWS[model.name] ?? 0);
}
