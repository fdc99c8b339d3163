import Papa from "papaparse";
import { plainNumber, type Cell } from "../input";

export function readFileCells(bytes: Uint8Array): Cell[][] {
  const rows = Papa.parse<string[]>(new TextDecoder().decode(bytes)).data;
  return rows.map((row) => row.map((text) => (Number.isNaN(plainNumber(text)) ? text : plainNumber(text))));
}
