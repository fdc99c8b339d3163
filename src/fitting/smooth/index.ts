import { SMOOTH } from "../../models";
import type { Fitter } from "../problem";
import { fitSmooth } from "./fit";

export const SMOOTH_FITTERS: readonly Fitter[] = [{ model: SMOOTH, options: [], fit: fitSmooth }];
