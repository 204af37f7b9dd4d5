// Recognises draws made elsewhere: CmdStan's files, or a table with a chain column.

/** @import { Table } from "../api/types.js" */

const CHAIN = /^\.?chains?(__)?$/i;
const BOOKKEEPING = /^(\.?(iter|iteration|draw|sample)s?|.*__)$/i;

/** @param {Table} table */
const chainColumn = (table) => Object.keys(table.columns).find((name) => CHAIN.test(table.labels[name]));

/** @param {Table} table */
export const holdsDraws = (table) => "lp__" in table.columns || chainColumn(table) !== undefined;

/** CmdStan writes theta[1,2] as theta.1.2. @param {string} label */
const elementName = (label) =>
  label.replace(/^([^.]+)\.(\d[\d.]*)$/, (_, name, indices) => `${name}[${indices.replaceAll(".", ",")}]`);

/**
 * The chains of each name. A table without a chain column is one chain.
 * @param {Table[]} tables
 * @returns {Record<string, (number | null)[][]>}
 */
export function chainsOf(tables) {
  /** @type {Map<string, (number | null)[][]>} */
  const draws = new Map();
  for (const table of tables) {
    const column = chainColumn(table);
    const owners = column ? table.columns[column] : undefined;
    for (const [name, values] of Object.entries(table.columns)) {
      const label = table.labels[name];
      if (name === column || Object.hasOwn(table.levels, name) || (label !== "lp__" && BOOKKEEPING.test(label))) continue;
      const chains = new Map(Array.from(new Set(owners ?? [0]), (owner) => [owner, /** @type {(number | null)[]} */ ([])]));
      for (let row = table.warmup; row < values.length; row++) chains.get(owners ? owners[row] : 0)?.push(values[row]);
      draws.set(elementName(label), [...(draws.get(elementName(label)) ?? []), ...chains.values()]);
    }
  }
  // The log density is no unknown, so it goes last.
  return Object.fromEntries([...draws].sort(([a], [b]) => Number(a === "lp__") - Number(b === "lp__")));
}

/** How many moves after warm-up the files mark as divergent. @param {Table[]} tables */
export const divergencesIn = (tables) =>
  tables.reduce((count, { columns, warmup }) => count + (columns.divergent__?.slice(warmup).filter(Boolean).length ?? 0), 0);
