import type { Fitter } from "../problem";

export const SMILE_FITTERS: readonly Fitter[] = [];
