import * as vscode from 'vscode';
import type * as lsp from 'vscode-languageclient/node';
import { languageOf } from './languages';
import { type Server, toRange } from './server';

/** The answer to notional/scopeAt. */
interface ScopeAt {
  owner: { kind: string; range: lsp.Range };
  bindings: lsp.Range[];
}

const color = (name: string) => new vscode.ThemeColor(`notional.${name}`);
const style = vscode.window.createTextEditorDecorationType;
const enabled = (setting: string) => vscode.workspace.getConfiguration('notional').get(setting, true);

/** Calls refresh for each visible editor, soon after anything that could change its marks. */
function keepFresh(server: Server, refresh: (editor: vscode.TextEditor) => Promise<void>, ...more: vscode.Event<unknown>[]) {
  let timer: NodeJS.Timeout | undefined;
  const schedule = () => {
    clearTimeout(timer);
    timer = setTimeout(() => void Promise.all(vscode.window.visibleTextEditors.map(refresh)), 60);
  };
  const events: vscode.Event<unknown>[] = [
    server.onDidStart,
    vscode.window.onDidChangeVisibleTextEditors,
    vscode.workspace.onDidOpenTextDocument,
    vscode.workspace.onDidChangeTextDocument,
    vscode.workspace.onDidChangeConfiguration,
    ...more,
  ];
  return vscode.Disposable.from(...events.map((event) => event(schedule)));
}

/**
 * Colours variables by where they live. These are decorations, because only one extension's
 * semantic tokens are shown, and themes know nothing of our modifiers.
 */
export function colorScopes(server: Server): vscode.Disposable {
  const styles = new Map([
    ['local', style({ color: color('localForeground') })],
    ['captured', style({ color: color('capturedForeground'), fontStyle: 'italic' })],
    ['global', style({ color: color('globalForeground'), fontWeight: 'bold' })],
    ['builtin', style({ color: color('builtinForeground') })],
  ]);

  async function refresh(editor: vscode.TextEditor): Promise<void> {
    const wanted = enabled('scopeColors') && languageOf(editor.document);
    const tokens = wanted
      ? await server.ask<lsp.SemanticTokens>('textDocument/semanticTokens/range', editor.document, { range: around(editor) })
      : { data: [] };
    if (!tokens) {
      return;
    }
    for (const [modifier, decoration] of styles) {
      editor.setDecorations(decoration, rangesWith(tokens.data, 1 << server.tokenModifiers.indexOf(modifier)));
    }
  }

  return vscode.Disposable.from(keepFresh(server, refresh, vscode.window.onDidChangeTextEditorVisibleRanges), ...styles.values());
}

/** The visible lines, and enough beyond them that scrolling finds the colours already there. */
function around(editor: vscode.TextEditor): lsp.Range {
  const margin = 300;
  const first = Math.max((editor.visibleRanges.at(0)?.start.line ?? 0) - margin, 0);
  const last = Math.min((editor.visibleRanges.at(-1)?.end.line ?? 0) + margin, editor.document.lineCount - 1);
  return { start: { line: first, character: 0 }, end: { line: last, character: editor.document.lineAt(last).text.length } };
}

function rangesWith(tokens: number[], modifier: number): vscode.Range[] {
  const ranges = [];
  let line = 0;
  let start = 0;
  for (let i = 0; i < tokens.length; i += 5) {
    const [down = 0, across = 0, length = 0, , modifiers = 0] = tokens.slice(i, i + 5);
    line += down;
    start = down > 0 ? across : start + across;
    if (modifiers & modifier) {
      ranges.push(new vscode.Range(line, start, line, start + length));
    }
  }
  return ranges;
}

/** Marks the block that owns the name under the cursor, and the places that bind it. */
export function markOwner(server: Server): vscode.Disposable {
  const border = { borderColor: color('ownerBorder'), borderStyle: 'solid' };
  const block = style({ ...border, isWholeLine: true, borderWidth: '0 0 0 2px', backgroundColor: color('ownerBackground') });
  const binding = style({ ...border, borderWidth: '1px', borderRadius: '3px' });

  async function refresh(editor: vscode.TextEditor): Promise<void> {
    const { line, character } = editor.selection.active;
    const wanted = enabled('markOwner') && editor === vscode.window.activeTextEditor && languageOf(editor.document);
    const found = wanted
      ? await server.ask<ScopeAt>('notional/scopeAt', editor.document, { position: { line, character } })
      : undefined;
    // Shading the whole file would say nothing.
    editor.setDecorations(block, found && found.owner.kind !== 'module' ? [toRange(found.owner.range)] : []);
    editor.setDecorations(binding, found?.bindings.map(toRange) ?? []);
  }

  const moves = [vscode.window.onDidChangeTextEditorSelection, vscode.window.onDidChangeActiveTextEditor];
  return vscode.Disposable.from(keepFresh(server, refresh, ...moves), block, binding);
}
