import type { Fitter } from "../problem";

export const EXPANSION_FITTERS: readonly Fitter[] = [];
