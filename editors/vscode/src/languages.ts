import * as vscode from 'vscode';

interface Language {
  /** The server's name for it. */
  name: string;
  extension: string;
}

const matlab = { name: 'matlab', extension: '.m' };

// Our MATLAB has an identifier of its own, so its grammar never replaces another extension's.
const byIdentifier = new Map<string, Language>([
  ['python', { name: 'python', extension: '.py' }],
  ['lbl', { name: 'lbl', extension: '.lbl' }],
  ['notional-matlab', matlab],
  ['matlab', matlab],
  ['octave', matlab],
  ['aring', { name: 'aring', extension: '.aa' }],
]);

/** Whole programs only: not notebook cells, terminal input or old versions from source control. */
export const programs = [...byIdentifier.keys()].flatMap((language) =>
  ['file', 'untitled'].map((scheme) => ({ language, scheme })),
);

export function languageOf(document: vscode.TextDocument): Language | undefined {
  return vscode.languages.match(programs, document) > 0 ? byIdentifier.get(document.languageId) : undefined;
}

/** The program being edited, even while a panel beside it has the focus. */
export function currentEditor(): vscode.TextEditor | undefined {
  const active = vscode.window.activeTextEditor;
  if (active?.document.uri.scheme === 'file') {
    return languageOf(active.document) && active;
  }
  return [active, ...vscode.window.visibleTextEditors].find((editor) => editor && languageOf(editor.document));
}

/** The program that a menu names, or else the one being edited. */
export async function chosenProgram(uri?: unknown): Promise<vscode.TextDocument> {
  const document = uri instanceof vscode.Uri ? await vscode.workspace.openTextDocument(uri) : currentEditor()?.document;
  if (!document || !languageOf(document)) {
    throw new Error('Open a Python, MATLAB, Å or label program first.');
  }
  return document;
}
