// What a worker can be asked. All parsing and fitting is here, off the page's thread.
import { workedExample } from "../../example";
import { checkFileSize, readFileCells } from "../../src";
import { densityRows, fitResult } from "./fits";
import { datesOf, dayOf, historyRows } from "./history";
import { pack, type Packed } from "./packed";
import { hold } from "./reading";
import { bandOf, bootstrapPlan, digitalsOf, ladderOf, refits } from "./risk";
import { summaryOf } from "./summary";
import { surfaceOf } from "./surface";

async function readFile(file: Blob): Promise<Packed> {
  checkFileSize(file.size);
  return pack(readFileCells(new Uint8Array(await file.arrayBuffer())));
}

export const tasks = {
  hold,
  readFile,
  workedExample,
  summaryOf,
  fitResult,
  densityRows,
  ladderOf,
  digitalsOf,
  bootstrapPlan,
  refits,
  bandOf,
  surfaceOf,
  datesOf,
  dayOf,
  historyRows,
};

export type Tasks = typeof tasks;
