// Colours for the model's text. The engine does the real parsing.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

export const NAME = /[\p{L}.][\p{L}\p{N}._]*/u;
const KEYWORDS = new Set(["for", "in", "if", "else", "while", "repeat", "break", "next", "function", "return", "target"]);
const CONSTANTS = new Set(["TRUE", "FALSE", "Inf", "NA", "NaN", "pi"]);
const LEADING_NAME = new RegExp(`^${NAME.source}`, "u");

const language = StreamLanguage.define({
  languageData: { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{"] }, wordChars: "._" },
  tokenTable: { call: tags.function(tags.variableName) },
  token(stream) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^#.*/)) return "comment";
    if (stream.match(/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?L?/i)) return "number";
    if (stream.match(/^("[^"]*"?|'[^']*'?)/)) return "string";
    if (stream.match(/^(~|<-|←|\+=)/)) return "keyword";
    if (!stream.match(LEADING_NAME)) {
      stream.next();
      return null;
    }
    const word = stream.current();
    if (KEYWORDS.has(word)) return "keyword";
    if (CONSTANTS.has(word)) return "number";
    if (!stream.match(/^\s*\(/, false)) return null;
    return /^[A-Z]/.test(word) ? "typeName" : "call";
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: [tags.number, tags.string], color: "var(--code-number)" },
  { tag: tags.keyword, color: "var(--code-keyword)", fontWeight: "600" },
  { tag: tags.typeName, color: "var(--good)", fontWeight: "600" },
  { tag: tags.function(tags.variableName), color: "var(--accent)" },
]);

export const highlighting = [language, syntaxHighlighting(colours)];
