// Where the built add-in is, from this folder and from lib/ alike.
import { existsSync } from "node:fs";
import path from "node:path";

/** The address in manifest.xml. */
export const MANIFEST_PORT = 3000;
export const MANIFEST_ORIGIN = `https://localhost:${MANIFEST_PORT}`;

export const PACKAGE_FOLDER = path.join(__dirname, "..");

export function builtFolder(): string {
  const folder = path.join(PACKAGE_FOLDER, "dist");
  if (!existsSync(path.join(folder, "manifest.xml"))) throw new Error("The add-in is not built. Run npm run build.");
  return folder;
}
