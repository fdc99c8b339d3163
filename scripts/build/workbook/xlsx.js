// Sheets as an .xlsx file (ECMA-376), with dynamic arrays and an add-in's functions spelled as Excel saves them.
// There is no webextension part: it would tie the file to one way of installing the add-in, and fail under the others.
const { strToU8, zipSync } = require("fflate");
const { addressOf } = require("./sheet");
const { Styles } = require("./styles");

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;

/** What cm="1" on a cell points to. It makes the cell's array formula one that spills. */
const DYNAMIC_ARRAYS =
  `<metadata ${MAIN} xmlns:xda="http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray">
<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1"
 merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/></metadataTypes>
<futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">
<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>
<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata></metadata>`.replaceAll("\n", "");

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** RND.FIT under its own name would never reach the add-in, and show #NAME?. */
function asSaved(formula) {
  const saved = formula
    .replace(/\b([A-Z]+)\.([A-Z]+)\(/g, "_xldudf_$1_$2(")
    .replace(/\bSEQUENCE\(/g, "_xlfn.$&")
    .replace(/((?:'[^']+'!)?\$?[A-Z]\$?\d+)#/g, "_xlfn.ANCHORARRAY($1)");
  return escaped(saved);
}

function cellXml(address, cell, styles) {
  const { value = null, isResult, formula, spill } = cell;
  const start = `<c r="${address}" s="${styles.indexOf(cell)}"`;
  if (value === null) return `${start}/>`;
  const isText = typeof value === "string";
  if (isText && !isResult) return `${start} t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
  const source = formula ? ` cm="1"><f t="array" ref="${spill}">${asSaved(formula)}</f>` : ">";
  return `${start}${isText ? ' t="str"' : ""}${source}<v>${escaped(String(value))}</v></c>`;
}

function sheetXml({ rows, widths }, styles) {
  const columns = widths.map(
    (width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
  );
  const data = rows.map((cells, row) => {
    const written = cells.map((cell, column) => cellXml(addressOf(row, column), cell, styles));
    return `<row r="${row + 1}">${written.join("")}</row>`;
  });
  return `<worksheet ${MAIN}><cols>${columns.join("")}</cols><sheetData>${data.join("")}</sheetData></worksheet>`;
}

function workbookXml({ sheets, names }) {
  const tabs = sheets.map(({ name }, index) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`);
  const defined = Object.keys(names)
    .sort()
    .map((name) => `<definedName name="${name}">${asSaved(names[name])}</definedName>`);
  return (
    `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews><sheets>${tabs.join("")}</sheets>` +
    // With an older engine's id, Excel would recalculate on opening, and lose the results if the add-in is not there.
    `<definedNames>${defined.join("")}</definedNames><calcPr calcId="191029"/></workbook>`
  );
}

function relationsXml(parts) {
  const each = parts.map(
    ({ kind, file }, index) => `<Relationship Id="rId${index + 1}" Type="${RELATIONS}/${kind}" Target="${file}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${each.join("")}</Relationships>`;
}

function contentTypesXml(parts) {
  const overrides = [{ kind: "sheet.main", file: "workbook.xml" }, ...parts].map(
    ({ kind, file }) =>
      `<Override PartName="/xl/${file}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`,
  );
  return (
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    `<Default Extension="xml" ContentType="application/xml"/>${overrides.join("")}</Types>`
  );
}

function xlsxOf(book) {
  const styles = new Styles();
  const parts = [
    ...book.sheets.map((sheet, index) => ({
      kind: "worksheet",
      file: `worksheets/sheet${index + 1}.xml`,
      xml: sheetXml(sheet, styles),
    })),
    { kind: "styles", file: "styles.xml", xml: `<styleSheet ${MAIN}>${styles.xml()}</styleSheet>` },
    { kind: "sheetMetadata", file: "metadata.xml", xml: DYNAMIC_ARRAYS },
  ];
  const files = [
    ["[Content_Types].xml", contentTypesXml(parts)],
    ["_rels/.rels", relationsXml([{ kind: "officeDocument", file: "xl/workbook.xml" }])],
    ["xl/workbook.xml", workbookXml(book)],
    ["xl/_rels/workbook.xml.rels", relationsXml(parts)],
    ...parts.map(({ file, xml }) => [`xl/${file}`, xml]),
  ];
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  return zipSync(Object.fromEntries(files.map(([name, xml]) => [name, strToU8(declaration + xml)])));
}

module.exports = { xlsxOf };
