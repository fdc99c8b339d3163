import type { Model } from "../model";

export const SMOOTH_MODELS: readonly Model[] = [];
