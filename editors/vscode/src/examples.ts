import * as vscode from 'vscode';

/** Opens a copy of an example, which the user can change and run. An earlier copy is kept. */
export async function openExample(context: vscode.ExtensionContext): Promise<void> {
  const { fs } = vscode.workspace;
  const originals = vscode.Uri.joinPath(context.extensionUri, 'examples');
  const names = (await fs.readDirectory(originals)).map(([name]) => name).sort();
  const name = await vscode.window.showQuickPick(names, { placeHolder: 'Which example? closure.py is a good start.' });
  if (!name) {
    return;
  }
  const copy = vscode.Uri.file(vscode.Uri.joinPath(context.globalStorageUri, name).fsPath);
  try {
    await fs.stat(copy);
  } catch {
    await fs.writeFile(copy, await fs.readFile(vscode.Uri.joinPath(originals, name)));
  }
  await vscode.window.showTextDocument(copy);
}
