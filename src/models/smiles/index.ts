import type { Model } from "../model";

export const SMILE_MODELS: readonly Model[] = [];
