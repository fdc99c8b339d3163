// Excel has no transactions: the requests before a failed one stand. So each step leaves word of how to undo it.
import { messageOf } from "../wording";

export type OnFailure = (undo: () => Promise<void>) => void;

export async function allOrNothing<Result>(work: (onFailure: OnFailure) => Promise<Result>): Promise<Result> {
  const undos: (() => Promise<void>)[] = [];
  try {
    return await work((undo) => undos.unshift(undo));
  } catch (error) {
    const failures: unknown[] = [];
    for (const undo of undos) await undo().catch((failure: unknown) => failures.push(failure));
    if (failures.length === 0) throw error;
    const warning = `Putting the workbook back failed too (${messageOf(failures[0])}), so check it before you go on.`;
    throw new Error(`${messageOf(error)} ${warning}`, { cause: error });
  }
}
