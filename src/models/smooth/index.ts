import type { Model } from "../model";
import { SMOOTH } from "./smooth";

export { SMOOTH, type SmoothValues } from "./smooth";

export const SMOOTH_MODELS: readonly Model[] = [SMOOTH];
