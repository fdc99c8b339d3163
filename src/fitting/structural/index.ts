import type { Fitter } from "../problem";

export const STRUCTURAL_FITTERS: readonly Fitter[] = [];
