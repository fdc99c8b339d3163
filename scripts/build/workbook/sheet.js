// A sheet being laid out. Each placing returns a term: how a formula refers to those cells, and their values.

/** Counted from 0. The example needs no column beyond Z. */
const positionOf = (address) => ({ row: Number(address.slice(1)) - 1, column: address.charCodeAt(0) - 65 });

const addressOf = (row, column) => `${String.fromCharCode(65 + column)}${row + 1}`;

const constant = (value) => ({ text: JSON.stringify(value), value });

class Sheet {
  /** Sparse rows of { value, isResult, formula, spill, style, format }. */
  rows = [];

  /** `widths` are in characters, from column A. */
  constructor(name, widths, call) {
    Object.assign(this, { name, widths, call });
  }

  cell(row, column) {
    return ((this.rows[row] ??= [])[column] ??= {});
  }

  /** Gives a style or a number format to a cell, or to a range such as "A1:C9". */
  dress(range, look) {
    const [first, last = first] = range.split(":").map(positionOf);
    for (let row = first.row; row <= last.row; row++) {
      for (let column = first.column; column <= last.column; column++) Object.assign(this.cell(row, column), look);
    }
  }

  /** One value, or rows of them. */
  put(address, value, look) {
    const { row, column } = positionOf(address);
    (Array.isArray(value) ? value : [[value]]).forEach((cells, down) =>
      cells.forEach((each, across) => Object.assign(this.cell(row + down, column + across), { value: each }, look)),
    );
    return { text: address, value };
  }

  /** A formula of Excel's own, with the value or the rows that it gives. */
  formula(address, formula, value, look) {
    const { row, column } = positionOf(address);
    const spills = Array.isArray(value);
    const spill = spills ? `${address}:${addressOf(row + value.length - 1, column + value[0].length - 1)}` : address;
    this.put(address, value, { ...look, isResult: true });
    Object.assign(this.cell(row, column), { formula, spill });
    return { text: spills ? `${address}#` : address, value };
  }

  /** One of the add-in's functions, of terms and constants. */
  async addIn(address, id, args, look) {
    const terms = args.map((each) => (typeof each === "object" ? each : constant(each)));
    const rows = await this.call(id, ...terms.map(({ value }) => value));
    const formula = `${id}(${terms.map(({ text }) => text).join()})`;
    return this.formula(address, formula, rows.flat().length === 1 ? rows[0][0] : rows, look);
  }

  /** A term of this sheet, as another sheet or a name spells it. */
  fromElsewhere({ text, value }) {
    return { text: `'${this.name}'!${text.replace(/([A-Z])(\d+)/g, "$$$1$$$2")}`, value };
  }
}

module.exports = { Sheet, addressOf };
