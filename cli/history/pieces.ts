// A file of any size as cells, a piece at a time. Each piece goes through the reader that takes whole files.
import { createReadStream } from "node:fs";
import { attempt, InputError, readFileCells, StatePriceError, wideEncoding, type Cells } from "../../src";

const PIECE_BYTES = 500_000;
/** No table has a line this long, so the file is something else. */
const LONGEST_LINE = 20_000_000;
const [LINE_FEED, RETURN, QUOTE] = ["\n", "\r", '"'].map((character) => character.charCodeAt(0));

const isBreak = (byte: number) => byte === LINE_FEED || byte === RETURN;

/** In UTF-16 a line break can't be told by one byte, so such a file is passed on as UTF-8. */
async function* narrowBytes(file: string, pieceBytes: number): AsyncGenerator<Uint8Array> {
  let decoder: TextDecoder | null | undefined;
  for await (const chunk of file === "-" ? process.stdin : createReadStream(file, { highWaterMark: pieceBytes })) {
    if (decoder === undefined) {
      const encoding = wideEncoding(chunk);
      decoder = encoding ? new TextDecoder(encoding) : null;
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
}

/** Where the first and the last line end. A break inside quotation marks is none, unless a stray mark leaves no other. */
function lineEnds(bytes: Uint8Array): { first: number; last: number } | undefined {
  let [first, last, lastOfAny, isQuoted] = [0, 0, 0, false];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) isQuoted = !isQuoted;
    else if (at > 0 && isBreak(bytes[at]) && !isBreak(bytes[at - 1])) {
      lastOfAny = at;
      if (!isQuoted) [first, last] = [first || at, at];
    }
  }
  if (lastOfAny === 0) return undefined;
  return { first: first || bytes.findIndex(isBreak), last: 2 * last < lastOfAny ? lastOfAny : last };
}

export async function* piecesOf(
  file: string,
  pieceBytes = PIECE_BYTES,
): AsyncGenerator<[cells: Cells, isLast: boolean]> {
  // The first line may declare the encoding or the separator, so it is read again above every piece.
  let opening: { bytes: Uint8Array; rows: number } | undefined;
  let rowsBefore = 0;
  const read = (bytes: Uint8Array) => {
    const skipped = opening?.rows ?? 0;
    const cells = attempt(() => readFileCells(opening ? Buffer.concat([opening.bytes, bytes]) : bytes));
    if (cells instanceof StatePriceError) {
      throw new InputError(cells.message.replace(/(?<=^Line )\d+/, (line) => `${rowsBefore + Number(line) - skipped}`));
    }
    rowsBefore += cells.length - skipped;
    return cells.slice(skipped);
  };
  let rest = Buffer.alloc(0);
  for await (const chunk of narrowBytes(file, pieceBytes)) {
    // A piece waits for the next chunk, so that the last one is long enough to show its separator and decimal mark.
    const ends =
      rest.length >= pieceBytes && chunk.length > 0 ? lineEnds(rest.subarray(0, -pieceBytes / 4)) : undefined;
    if (ends) {
      yield [read(rest.subarray(0, ends.last)), false];
      const bytes = Buffer.from(rest.subarray(0, ends.first));
      opening ??= { bytes, rows: readFileCells(Buffer.concat([bytes, Buffer.from("\n0")])).length - 1 };
      rest = rest.subarray(ends.last);
    }
    if (rest.length > LONGEST_LINE) throw new InputError("The file has no line breaks. Save the quotes as CSV.");
    rest = Buffer.concat([rest, chunk]);
  }
  yield [read(rest), true];
}
