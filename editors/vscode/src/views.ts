import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';
import type { Binary } from './binary';
import { languageOf } from './languages';

const scheme = 'notional';
const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };

/** Shows what the commands cfg, lower and simplify make of a program. None of them runs it. */
export class Views implements vscode.Disposable {
  private readonly listings = new Map<string, string>();
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  private readonly provider = vscode.workspace.registerTextDocumentContentProvider(scheme, {
    onDidChange: this.changed.event,
    provideTextDocumentContent: (uri) => this.listings.get(uri.toString()),
  });

  constructor(private readonly binary: Binary) {}

  async showGraph(program: vscode.TextDocument): Promise<void> {
    const svg = await this.outputFor(program, 'cfg', '--format', 'svg');
    const panel = vscode.window.createWebviewPanel('notional.graph', `Graph of ${path.basename(program.fileName)}`, beside);
    // As an image, the graph can run no script whatever the program's text holds.
    panel.webview.html = `<!DOCTYPE html>
      <html lang="en">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <img alt="Control flow graph" style="display: block; margin: 1em auto; max-width: 100%; border-radius: 6px"
        src="data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}">`;
  }

  async showLowered(program: vscode.TextDocument): Promise<void> {
    const uri = vscode.Uri.from({ scheme, path: `${program.uri.path}.lbl` });
    this.listings.set(uri.toString(), await this.outputFor(program, 'lower'));
    this.changed.fire(uri);
    const editor = await vscode.window.showTextDocument(uri, beside);
    editor.options = { lineNumbers: vscode.TextEditorLineNumbersStyle.Off }; // they would pass for labels
  }

  async simplify(program: vscode.TextDocument): Promise<void> {
    const content = await this.outputFor(program, 'simplify');
    await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: 'python', content }), beside);
  }

  dispose(): void {
    vscode.Disposable.from(this.provider, this.changed).dispose();
  }

  /** Runs a command on the text as it is in the editor, saved or not. */
  private async outputFor(program: vscode.TextDocument, ...command: string[]): Promise<string> {
    const name = path.parse(program.fileName).name + (languageOf(program)?.extension ?? '');
    const folder = await mkdtemp(path.join(tmpdir(), 'notional-'));
    try {
      await writeFile(path.join(folder, name), program.getText());
      return await this.binary.output([...command, '--', name], folder);
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
}
