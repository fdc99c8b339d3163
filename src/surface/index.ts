export { fitExpiries, fitSurface, type FittedSurface, type SurfaceProgress } from "./fit";
export { readSurface } from "./read";
export { sliceSurface } from "./slice";
export type { Slice, Surface } from "./surface";
export { writeSurface } from "./write";
