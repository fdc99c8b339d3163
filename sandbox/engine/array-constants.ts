// Univer splits {"columns","strike,vol"} at every comma and semicolon, even inside a text.
import { ArrayValueObject, ValueObjectFactory, type BaseValueObject } from "@univerjs/preset-sheets-core";

type Parse = (this: ArrayValueObject, source: unknown, dateSystem?: number) => BaseValueObject[][];

/** A separator that is followed by an even number of quotes, and so stands outside any text. */
const outsideText = (separator: string) => new RegExp(`${separator}(?=[^"]*(?:"[^"]*"[^"]*)*$)`);

export function keepTextsWhole(): void {
  const prototype = ArrayValueObject.prototype as unknown as { _formatValue: Parse };
  const parse = prototype._formatValue;
  prototype._formatValue = function (source, dateSystem) {
    if (typeof source !== "string" || !source.includes('"')) return parse.call(this, source, dateSystem);
    const valueOf = (text: string) =>
      ValueObjectFactory.createNumberLiteral(text) ?? ValueObjectFactory.create(text.trim());
    const rows = source
      .slice(1, -1)
      .split(outsideText(";"))
      .map((row) => row.split(outsideText(",")).map(valueOf));
    this.setRowCount(rows.length);
    this.setColumnCount(Math.max(...rows.map((row) => row.length)));
    return rows;
  };
}
