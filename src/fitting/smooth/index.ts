import type { Fitter } from "../problem";

export const SMOOTH_FITTERS: readonly Fitter[] = [];
