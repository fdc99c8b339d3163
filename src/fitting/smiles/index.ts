import type { Fitter } from "../problem";
import { SABR_FITTER } from "./sabr";
import { SVI_FITTER } from "./svi";

export const SMILE_FITTERS: readonly Fitter[] = [SABR_FITTER, SVI_FITTER];
