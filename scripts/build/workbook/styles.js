// The style sheet of an .xlsx file: one cell format for each pair of a named style and a number format in use.
const font = (extra = "", size = 11, color = "000000") =>
  `<font>${extra}<sz val="${size}"/><color rgb="FF${color}"/><name val="Calibri"/></font>`;
const solid = (color) => `<fill><patternFill patternType="solid"><fgColor rgb="FF${color}"/></patternFill></fill>`;

const FONTS = [font(), font("<b/>", 15, "12355B"), font("<i/>", 11, "5A6572"), font("<b/>", 11, "12355B")];
/** Excel reserves the first two. */
const FILLS = [
  ...["none", "gray125"].map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
  solid("E4ECF6"),
  solid("FFF6CC"),
];
const STYLES = {
  plain: {},
  title: { fontId: 1 },
  note: { fontId: 2 },
  heading: { fontId: 3 },
  header: { fontId: 3, fillId: 2, isRight: true },
  input: { fillId: 3, isRight: true },
  right: { isRight: true },
};
const FIRST_OWN_FORMAT = 164;

const list = (tag, items) => `<${tag} count="${items.length}">${items.join("")}</${tag}>`;
const indexIn = (items, item) => (items.includes(item) ? items.indexOf(item) : items.push(item) - 1);

class Styles {
  formats = [];
  cellFormats = [];

  constructor() {
    // The first is every empty cell's.
    this.indexOf({});
  }

  indexOf({ style = "plain", format }) {
    const { fontId = 0, fillId = 0, isRight } = STYLES[style];
    const formatId = format ? FIRST_OWN_FORMAT + indexIn(this.formats, format) : 0;
    return indexIn(
      this.cellFormats,
      `<xf numFmtId="${formatId}" fontId="${fontId}" fillId="${fillId}" borderId="0" xfId="0" applyNumberFormat="1" ` +
        `applyFont="1" applyFill="1" applyAlignment="1">${isRight ? '<alignment horizontal="right"/>' : ""}</xf>`,
    );
  }

  /** The children of styleSheet, in the schema's order. */
  xml() {
    const formats = this.formats.map(
      (code, index) => `<numFmt numFmtId="${FIRST_OWN_FORMAT + index}" formatCode="${code}"/>`,
    );
    return [
      list("numFmts", formats),
      list("fonts", FONTS),
      list("fills", FILLS),
      list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
      list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list("cellXfs", this.cellFormats),
      list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ].join("");
  }
}

module.exports = { Styles };
