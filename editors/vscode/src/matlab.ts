import * as vscode from 'vscode';

// No line of MATLAB starts like this, and Objective-C can hardly do without one that does.
const objectiveC = new RegExp(
  String.raw`^[ \t]*(//|/\*|#[ \t]*(import|include)[ \t]*[<"]|#(define|pragma|if|ifdef|ifndef)\b` +
    String.raw`|@(interface|implementation|protocol|import|class|end)\b|[-+][ \t]*\(\w[\w *]*\)[ \t]*\w` +
    String.raw`|(static|extern|typedef|int|void)[ \t]+[\w*])`,
  'm',
);

/**
 * VS Code gives every .m file to Objective-C. Claiming the extension would take them all, so
 * each file is claimed by its text, unless the user has chosen a language.
 */
export function detectMatlab(): vscode.Disposable {
  const decided = new Set<string>();

  function consider(document: vscode.TextDocument): void {
    const key = document.uri.toString();
    if (document.languageId !== 'objective-c' || !/\.m$/i.test(document.uri.path) || decided.has(key)) {
      return;
    }
    const text = document.getText(new vscode.Range(0, 0, 500, 0));
    if (!mayClaim() || !/\S.*\n/.test(text.replaceAll('\r', '') + (document.isDirty ? '' : '\n'))) {
      return; // a new file is judged once it has a whole line
    }
    decided.add(key);
    if (!objectiveC.test(text)) {
      void vscode.languages.setTextDocumentLanguage(document, 'notional-matlab');
    }
  }

  vscode.workspace.textDocuments.forEach(consider);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(consider),
    vscode.workspace.onDidChangeTextDocument((event) => {
      consider(event.document);
    }),
    vscode.workspace.onDidCloseTextDocument((document) => {
      // A change of language is also reported as a closing.
      if (document.isClosed) {
        decided.delete(document.uri.toString());
      }
    }),
  );
}

function mayClaim(): boolean {
  const settings = vscode.workspace.getConfiguration();
  const associations = settings.get<Record<string, string>>('files.associations', {});
  return settings.get<boolean>('notional.detectMatlab', true) && !Object.values(associations).includes('objective-c');
}
