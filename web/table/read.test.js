import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { chainsOf, divergencesIn, holdsDraws } from "../data/draws.js";
import { readTable } from "./read.js";

const read = (text, options) => readTable(typeof text === "string" ? Buffer.from(text) : text, options);
const clean = { size: [1.5, 1200, -3], weight: [20, null, 41.25] };
const csv = "size,weight\n1.5,20\n1200,\n-3,41.25\n";

for (const [kind, file] of Object.entries({
  plain: csv,
  "a byte-order mark": `\ufeff${csv}`,
  "UTF-16": Buffer.from(`\ufeff${csv}`, "utf16le"),
  "big-endian UTF-16 with no mark": Buffer.from(csv, "utf16le").swap16(),
  "Windows line endings": csv.replaceAll("\n", "\r\n"),
  "old Mac line endings": csv.replaceAll("\n", "\r"),
  "no final line ending": csv.trimEnd(),
  tabs: csv.replaceAll(",", "\t"),
  spaces: "  size  weight\n   1.5      20\n  1200      NA\n    -3   41.25\n",
  "spaces after commas": 'size, "weight"\n1.5, 20\n1200, #N/A\n-3, "41.25"\n',
  "semicolons and decimal commas": "size;weight\n1,5;20\n1.200;\n−3;41,25\n",
  "quoted decimal commas": 'size,weight\n"1,5",20\n1200,\n-3,"41,25"\n',
  "thousands separators": 'size,weight\n1.5,20\n"1,200",NA\n-3,41.25\n',
  "narrow spaces in thousands": "size;weight\n1,5;20\n1\u202f200;\n-3;41,25\n",
  "a title": `Trial 3, second run\n\n${csv}`,
  "a title padded by a spreadsheet": `Trial 3,\n,\n${csv},\n,\n`,
  "a row of units": "size,weight\ncm,kg\n1.5,20\n1200,\n-3,41.25\n",
  "a rule under the header": "size,weight\n-,---\n1.5,20\n１２００,\n-3,41.25\n",
  "a footer": `${csv}\nSource: the survey\n`,
  comments: `# made by hand\n${csv}`,
  "a header in a comment": "# size weight\n1.5 20\n1200 nan\n-3 41.25\n",
  "write.csv's row names": '"","size","weight"\n"1",1.5,20\n"2",1200,NA\n"3",-3,41.25\n',
  "write.table's row names": '"size" "weight"\n"a" 1.5 20\n"b" 1200 NA\n"c" -3 41.25\n',
  "Excel's sep line": "sep=|\nsize|weight\n1.5|20\n1200|\n-3|41.25\n",
  "trailing separators": "size,weight\n1.5,20,\n1200,,\n-3,41.25,\n",
  "JSON arrays": JSON.stringify(clean),
  "JSON records": '[{"size":1.5,"weight":20},{"size":1200,"weight":NaN},{"size":-3,"weight":41.25}]',
})) {
  test(`a file with ${kind} gives the clean numbers`, async () => assert.deepEqual((await read(file)).columns, clean));
}

test("a clean file needs no note", async () => assert.deepEqual((await read(csv)).notes, []));

for (const [kind, file, columns, note] of [
  ["no header", "1,2.5\n3,4\n", { V1: [1, 3], V2: [2.5, 4] }, /No header/],
  ["a code page", Buffer.from("h\xf6he;Preis \x80\n1,5;2\n", "latin1"), { höhe: [1.5], Preis: [2] }, /Windows-1252/],
  ["awkward names", "body mass,2nd,if,x,x\n1,2,3,4,5\n", { body_mass: [1], X2nd: [2], if_: [3], x: [4], x_2: [5] }, /body_mass/],
  ["text", "g,y\nb,1\nA,2\n,3\nb,4\n", { g: [2, 1, null, 2], y: [1, 2, 3, 4] }, /1 = "A", 2 = "b"/],
  ["a blank in one column", "y\n1,5\n\n2,25\n", { y: [1.5, 2.25] }, /line 3.*missing/],
  ["an all-empty row", "a,b\n1,2\n,\n3,4\n", { a: [1, 3], b: [2, 4] }, /line 3/],
  ["a slip", "a,b\n1,2\n3,4o\n5,6\n", { a: [1, 3, 5], b: [2, null, 6] }, /"4o" in b, line 3/],
  ["a slip in the first row", "a,b\n1,2o\n3,4\n5,6\n", { a: [1, 3, 5], b: [null, 4, 6] }, /"2o" in b, line 2/],
  ["an ambiguous number", "a;b\n1,234;1\n2,500;2\n", { a: [1.234, 2.5], b: [1, 2] }, /ambiguous.*1234/],
  ["a total", "who,y\nann,1\nbo,2\nTotal,3\n", { who: [1, 2], y: [1, 2] }, /Total/],
]) {
  test(`${kind} is read with a note`, async () => {
    const table = await read(file);
    assert.deepEqual(table.columns, columns);
    assert.match(table.notes.join(" "), note);
  });
}

test("an answer settles a doubt", async () => {
  const table = await read("a;b\n1,234;1\n2,500;2\n", { decimal: "point" });
  assert.deepEqual([table.columns.a, table.notes], [[1234, 2500], []]);
  assert.deepEqual(Object.keys((await read(Buffer.from([0xe2, 0xe5, 0xf1, 10, 49]), { encoding: "windows-1251" })).columns), [
    "вес",
  ]);
});

test("JSON may hold numbers and matrices", async () => {
  const { columns, matrices } = await read('{"J": 2, "X": [[1, 2], [3, null]]}');
  assert.deepEqual([columns, matrices.X[1]], [{ J: [2] }, [3, null]]);
});

const sheet = (rows) => strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`);
const workbook = zipSync({
  "xl/workbook.xml": strToU8(
    '<workbook><sheets><sheet name="Notes" r:id="b"/><sheet name="R&amp;D" r:id="a"/></sheets></workbook>',
  ),
  "xl/_rels/workbook.xml.rels": strToU8(
    '<Relationship Id="a" Target="worksheets/a.xml"/><Relationship Id="b" Target="/xl/worksheets/b.xml"/>',
  ),
  "xl/sharedStrings.xml": strToU8("<sst><si><r><t>si</t></r><r><t>ze</t></r></si></sst>"),
  "xl/worksheets/b.xml": sheet(""),
  "xl/worksheets/a.xml": sheet(`<row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="inlineStr"><is><t>weight</t></is></c></row>
    <row r="3"><c r="B3"><v>1.5</v></c><c r="C3"><f>4*5</f><v>20</v></c></row>
    <row r="4"><c r="A4" s="1"/><c r="B4"><v>1.2E3</v></c><c r="C4" t="e"><v>#N/A</v></c></row>
    <row r="5"><c r="B5"><v>-3</v></c><c r="C5"><v>41.25</v></c></row>`),
});

test("a workbook gives its first sheet that has data", async () => {
  const table = await read(workbook);
  assert.deepEqual(table.columns, clean);
  assert.match(table.notes[0], /"R&D"/);
});

for (const [file, message] of [
  ["", /empty/],
  ["a,b\n", /no data/],
  ["a,b\n1,2\n1,5,2\n3,4\n", /Line 3 has 3 values/],
  ['a,b\n1,2\n"3,4\n', /quote.*line 3/],
  ['{"a": [1,', /JSON/],
  [workbook.slice(0, 300), /workbook/],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), /\.xls/],
  [new Uint8Array(50e6 + 1), /50 MB/],
]) {
  test(`a bad file is refused with ${message}`, () => assert.rejects(read(file), { message }));
}

test("CmdStan's files are chains, without their warm-up", async () => {
  const file = (last) =>
    `# model = m\nlp__,divergent__,theta.1.2\n-9,1,7\n# Adaptation terminated\n-1,0,0.5\n-2,1,${last}\n# Elapsed\n`;
  const tables = [await read(file(1)), await read(file(2))];
  assert.ok(holdsDraws(tables[0]));
  assert.deepEqual(Object.keys(chainsOf(tables)), ["theta[1,2]", "lp__"]);
  assert.deepEqual(chainsOf(tables)["theta[1,2]"], [
    [0.5, 1],
    [0.5, 2],
  ]);
  assert.equal(divergencesIn(tables), 2);
});

test("a chain column splits a table", async () => {
  const table = await read('"b[1]",.chain,.iteration\n1,1,1\n5,2,1\n2,1,2\n6,2,2\n');
  assert.deepEqual(chainsOf([table]), {
    "b[1]": [
      [1, 2],
      [5, 6],
    ],
  });
});

test("damaged files give a table of numbers or a clear error", async () => {
  let state = 1;
  const below = (n) => {
    state = (state * 48271) % 2147483647;
    return state % n;
  };
  const seeds = [csv, "t\n\na;b\n1,5;x\n;\n", '"" "a"\n"r" 1\n', '{"a":[1,"b"],"m":[[1],[2]]}', '[{"a":1}]'].map((text) =>
    Buffer.from(text),
  );
  const alphabet = Buffer.from('\0\n\t ",;.#-e01[]{}:\xff', "latin1");
  for (let round = 0; round < 4000; round++) {
    const bytes = Uint8Array.from([...seeds, workbook][below(seeds.length + 1)]);
    for (let edits = 1 + below(5); edits > 0; edits--) bytes[below(bytes.length)] = alphabet[below(alphabet.length)];
    const shown = JSON.stringify(Buffer.from(bytes).toString("latin1").slice(0, 80));
    await read(bytes).then(
      ({ columns }) =>
        assert.ok(
          Object.values(columns)
            .flat()
            .every((x) => x === null || (typeof x === "number" && !Number.isNaN(x))),
          shown,
        ),
      (error) => assert.equal(error.code, "data", `${shown}: ${error.stack}`),
    );
  }
});
