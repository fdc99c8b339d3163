import type { Model } from "../model";

export const EXPANSION_MODELS: readonly Model[] = [];
