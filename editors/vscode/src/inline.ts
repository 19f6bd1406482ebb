import * as vscode from 'vscode';
import type * as lsp from 'vscode-languageclient/node';
import { programs } from './languages';
import { fromRange, type Server, toRange } from './server';

/** Shows values beside the source while stopped, for as long as one of our sessions is the active one. */
export function showInlineValues(server: Server): vscode.Disposable {
  const provider: vscode.InlineValuesProvider = {
    async provideInlineValues(document, range, { frameId, stoppedLocation }) {
      const params = { range: fromRange(range), context: { frameId, stoppedLocation: fromRange(stoppedLocation) } };
      const values = await server.ask<lsp.InlineValueVariableLookup[]>('textDocument/inlineValue', document, params);
      return values?.map((value) => new vscode.InlineValueVariableLookup(toRange(value.range), value.variableName, true));
    },
  };
  let registration: vscode.Disposable | undefined;
  const follow = (session: vscode.DebugSession | undefined) => {
    registration?.dispose();
    registration = session?.type === 'notional' ? vscode.languages.registerInlineValuesProvider(programs, provider) : undefined;
  };
  return vscode.Disposable.from(vscode.debug.onDidChangeActiveDebugSession(follow), {
    dispose() {
      follow(undefined);
    },
  });
}
