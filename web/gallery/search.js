// Finding examples by word, method or a textbook's example number.

/** @import { Entry } from "./course.js" */

/** Words without accents, and numbers such as 2.7 kept whole. @param {string} text */
const wordsOf = (text) =>
  text
    .replaceAll("π", " pi ")
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/iz(?=e|ation|ing)/g, "is")
    .match(/\d+(\.\d+)*|\p{L}+/gu) ?? [];

/** "2.1" finds Example 2.1 and not 2.10, while "2" finds the chapter. @param {string} word @param {string} term */
function closeness(word, term) {
  if (word === term) return 2;
  return Number(word.startsWith(/^\d/.test(term) ? `${term}.` : term));
}

/**
 * The entries that match every word of the query, the best first.
 * @param {Entry[]} entries
 * @param {string} query
 * @param {(id: string) => string} [titleOf] The title of a method or topic.
 */
export function search(entries, query, titleOf = () => "") {
  const terms = wordsOf(query);
  const scored = entries.map((entry) => {
    const methods = [entry.spec, ...(entry.spec.compare ?? [])].flatMap(({ method }) => method ?? []);
    const kinds = [...methods, entry.topic].map((id) => `${id} ${titleOf(id)}`);
    const texts = [
      `${entry.lesson} ${entry.spec.model}`,
      [entry.id, ...entry.covers, ...kinds].join(" "),
      entry.sources.join(" "),
      entry.title,
    ];
    const fields = texts.map(wordsOf);
    const scores = terms.map((term) => {
      // The numbers in a lesson or a model are values, not places in a book.
      const weights = /^\d/.test(term) ? [0, 0, 4, 4] : [1, 3, 3, 5];
      return Math.max(0, ...fields.flatMap((words, i) => words.map((word) => weights[i] * closeness(word, term))));
    });
    return { entry, score: scores.includes(0) ? 0 : scores.reduce((sum, score) => sum + score, 0) };
  });
  return scored
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ entry }) => entry);
}
