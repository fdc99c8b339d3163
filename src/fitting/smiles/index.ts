import type { Fitter } from "../problem";
import { BL_FITTER } from "./bl";
import { KERNEL_FITTER } from "./kernel";
import { QUADRATIC_FITTER } from "./quadratic";
import { SABR_FITTER } from "./sabr";
import { SKEW_FITTER } from "./skew";
import { SPLINE_FITTER } from "./spline";
import { SVI_FITTER } from "./svi";

export const SMILE_FITTERS: readonly Fitter[] = [
  SABR_FITTER,
  SVI_FITTER,
  QUADRATIC_FITTER,
  SKEW_FITTER,
  KERNEL_FITTER,
  SPLINE_FITTER,
  BL_FITTER,
];
