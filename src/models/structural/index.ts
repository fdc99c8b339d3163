import type { Model } from "../model";

export const STRUCTURAL_MODELS: readonly Model[] = [];
