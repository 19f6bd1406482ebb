// The program's side of the page: its source, its clauses and the microcode stack.
import { byId, classes, fill, make, reveal } from './dom.js';

/** @typedef {{kind: string, text: string}} Token */

// Colouring is only an aid to reading, so one list of words serves all languages.
const keywords = new Set(
  `and as assert async await break case catch class continue def del elif else elseif end except False finally for from function
  global goto if import in is lambda match None nonlocal not or otherwise pass raise return switch True try var while with yield`.split(/\s+/),
);

/**
 * @param {SourceFile} file
 * @returns {Token[][]} by line
 */
function tokenize({ name, text }) {
  const comment = /\.m$/i.test(name) ? '%' : /\.aa$/i.test(name) ? '//' : '#';
  const string = String.raw`"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\\n])*"|(?<![\w)\].'])[bfr]{0,2}'(?:\\.|[^'\\\n])*'`;
  const pattern = new RegExp(String.raw`(${comment}.*)|(${string})|(\d[\w.]*)|\w+|[^]`, 'g');
  /** @type {Token[][]} */
  const lines = [[]];
  for (const [token, ...groups] of text.replace(/\r\n?/g, '\n').replace(/\n$/, '').matchAll(pattern)) {
    const kind = ['comment', 'string', 'number'][groups.findIndex(Boolean)] ?? (keywords.has(token) ? 'keyword' : '');
    token.split('\n').forEach((piece, index) => {
      if (index > 0) lines.push([]);
      const previous = lines.at(-1)?.at(-1);
      if (previous?.kind === kind) previous.text += piece;
      else lines.at(-1)?.push({ kind, text: piece });
    });
  }
  return lines;
}

/** @type {WeakMap<SourceFile, Token[][]>} */
const tokenized = new WeakMap();

/**
 * A line in colour, with the characters from one column up to another marked.
 * @param {SourceFile} file
 * @param {number} line
 */
export function colouredLine(file, line, from = 0, to = 0) {
  let column = 1;
  return (linesOf(file)[line - 1] ?? []).flatMap(({ kind, text }) => {
    const chars = [...text];
    const [start, end] = [Math.max(from - column, 0), Math.max(to - column, 0)];
    column += chars.length;
    return [chars.slice(0, start), chars.slice(start, end), chars.slice(end)].flatMap((piece, index) =>
      piece.length > 0 ? [make(index === 1 ? 'mark' : 'span', kind, piece.join(''))] : [],
    );
  });
}

/** @param {SourceFile} file */
function linesOf(file) {
  const lines = tokenized.get(file) ?? tokenize(file);
  tokenized.set(file, lines);
  return lines;
}

/**
 * The file of the innermost frame.
 * @param {Sight} sight
 */
export const fileOf = ({ files, picture }) => files[picture.frames[0]?.file ?? 0];

/** @type {SourceFile | undefined} */
let shownFile;
/** @type {number[]} */
let markedLines = [];

/**
 * @param {SourceFile} file
 * @param {number} line
 */
function sourceRow(file, line, state = '', from = 0, to = 0) {
  return make('div', `row ${state}`, make('span', 'gutter', String(line)), make('span', 'text', ...colouredLine(file, line, from, to)));
}

/** @param {Sight} sight */
export function showSource(sight) {
  const [pane, file] = [byId('source'), fileOf(sight)];
  if (!file) return;
  if (file !== shownFile) fill(pane, linesOf(file).map((_, index) => sourceRow(file, index + 1)));
  const { frames, from = 0, ending } = sight.picture;
  const top = ending && !ending.failure ? undefined : frames[0];
  const waiting = frames.slice(1).filter((frame) => sight.files[frame.file] === file).map((frame) => frame.line);
  const lines = [top?.line ?? 0, from, ...waiting];
  for (const line of new Set([...markedLines, ...lines])) {
    const current = line === top?.line;
    const state = current ? (ending ? 'failed' : 'next') : waiting.includes(line) ? 'waiting' : line === from ? 'done' : '';
    const span = current && (sight.size !== 'line' || ending) ? [top.column, top.endLine > line ? Infinity : top.endColumn] : [];
    pane.children[line - 1]?.replaceWith(sourceRow(file, line, state, ...span));
  }
  [shownFile, markedLines] = [file, lines];
  reveal(pane, pane.children[(top?.line ?? from) - 1]);
}

/** @param {Sight} sight */
export function showClauses(sight) {
  const around = 150;
  const [file, top] = [fileOf(sight), sight.picture.frames[0]];
  byId('clauses-pane').hidden = sight.size !== 'label' && sight.size !== 'microcode';
  if (byId('clauses-pane').hidden || !file) return;
  const at = file.clauses.findIndex(({ label }) => label === top?.label);
  const first = Math.max(0, Math.floor((at < 0 ? file.clauses.length : at) / around - 1) * around);
  const rows = file.clauses.slice(first, first + 3 * around).map(({ label, line, depth, text }) =>
    make('div', classes({ row: true, next: label === top?.label, sibling: line === top?.line }), make('span', 'text', ' ' + '  '.repeat(depth) + text)),
  );
  fill(byId('clauses'), rows);
  const items = sight.picture.y ?? [];
  fill(byId('y'), [make('b', '', 'Y'), ...items.map((item) => make('code', '', item)), items.length === 0 && make('i', '', 'empty')]);
  const held = sight.picture.temporaries ?? [];
  fill(byId('temporaries'), [make('b', '', 'Temporaries'), ...held.map((text) => make('code', '', text)), held.length === 0 && make('i', '', 'none')]);
  reveal(byId('clauses'), rows[at - first]);
}
