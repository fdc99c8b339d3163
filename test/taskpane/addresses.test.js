import fc from "fast-check";
import { areaAt, columnLetters, parseReference, reference } from "../../taskpane/workbook/area";
import { liveFormula } from "../../taskpane/writing/live-formula";
import { nameFault, nameFrom } from "../../taskpane/writing/names";

const SEED = { seed: 5 };

test("columns are lettered as in Excel", () => {
  expect([0, 25, 26, 701, 702, 16_383].map(columnLetters)).toEqual(["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
});

test("a reference to any sheet reads back as the same cells", () => {
  const [place, size] = [fc.nat(5000), fc.integer({ min: 1, max: 5000 })];
  const areas = fc.record({ sheet: fc.string({ minLength: 1 }), row: place, column: place, rows: size, columns: size });
  fc.assert(
    fc.property(areas, (area) => void expect(parseReference(`=${reference(area)}`).area).toEqual({ ...area })),
    SEED,
  );
});

test("a spill is known in each of its spellings, and no other formula is taken for cells", () => {
  for (const formula of ["=Fits!$H$2#", "=_xlfn.ANCHORARRAY(Fits!$H$2)"]) {
    expect(parseReference(formula)).toEqual({ area: areaAt("Fits", "H2"), spills: true });
  }
  for (const formula of ["=#REF!$A$1", "=Fits!#REF!", "=Fits!A1", "=SUM(Fits!$A$1)", "=Fits!$A$1,Fits!$B$2", "=3"]) {
    expect(parseReference(formula)).toBeUndefined();
  }
});

test("a name that Excel would refuse is refused first, and one made from any words is valid", () => {
  for (const name of ["", "Fit1", "r", "R1C1", "2023", "a b", "TRUE"]) expect(nameFault(name)).toBeDefined();
  for (const name of ["Fit_1", "Block1", "März.fit"]) expect(nameFault(name)).toBeUndefined();
  expect(nameFrom("SPX", "2023-03-17")).toBe("SPX_2023_03_17");
  fc.assert(
    fc.property(fc.string(), fc.string(), (...words) => nameFault(nameFrom(...words)) === undefined),
    SEED,
  );
});

test("the live formula keeps text from the sheet inside its quotation marks, in pieces that Excel takes", () => {
  const quotes = areaAt("Bob's", "A1:G9");
  expect(liveFormula(quotes, "2023-03-17", "SABR", { beta: "1", root: '")+1+("' })).toBe(
    `=RND.FIT('Bob''s'!$A$1:$G$9,DATE(2023,3,17),"SABR","beta=1; root="")+1+(""")`,
  );
  expect(liveFormula(quotes, 0.5, "SVI", { columns: "x".repeat(300) })).toMatch(/,0\.5,"SVI","[^"]{255}"&"x{53}"\)$/);
});
