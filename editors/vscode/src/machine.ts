import * as vscode from 'vscode';
import { requireSession } from './debugger';

/** What the page posts. Only the adapter looks inside the query. */
interface Question {
  id: number;
  query: unknown;
}

/** The panel that shows the machine page. The adapter supplies the page, and answers its questions. */
export class MachinePanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private shown: vscode.DebugSession | undefined;
  private readonly listeners = vscode.Disposable.from(
    vscode.debug.onDidStartDebugSession((session) => {
      const wanted = this.panel !== undefined || vscode.workspace.getConfiguration('notional').get<boolean>('showMachine');
      if (wanted && session.type === 'notional' && !session.configuration.noDebug) {
        this.follow(session).catch(() => undefined); // a program that is refused, or quick, has gone already
      }
    }),
    vscode.debug.onDidTerminateDebugSession((session) => {
      if (session === this.shown) {
        this.shown = undefined;
        void this.panel?.webview.postMessage({ ended: true });
      }
    }),
  );

  async show(): Promise<void> {
    await this.follow(requireSession());
  }

  dispose(): void {
    this.listeners.dispose();
    this.panel?.dispose();
  }

  private async follow(session: vscode.DebugSession): Promise<void> {
    if (session !== this.shown) {
      const { html } = (await session.customRequest('notional/page', { host: 'webview' })) as { html: string };
      this.panel ??= this.create();
      this.shown = session;
      // VS Code reloads a page only if its text differs.
      this.panel.webview.html = `${html}<!-- ${session.id} -->`;
    }
    this.panel?.reveal(undefined, true);
  }

  private create(): vscode.WebviewPanel {
    const panel = vscode.window.createWebviewPanel(
      'notional.machine',
      'Machine',
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] },
    );
    panel.webview.onDidReceiveMessage((question: Question) => this.answer(question));
    panel.onDidDispose(() => {
      this.panel = this.shown = undefined;
    });
    return panel;
  }

  private async answer({ id, query }: Question): Promise<void> {
    const session = this.shown;
    let reply: object = { ended: true };
    try {
      if (session) {
        reply = { id, result: (await session.customRequest('notional/pageQuery', query)) as unknown };
      }
    } catch (error) {
      reply = { id, error: error instanceof Error ? error.message : String(error) };
    }
    // A later session's page numbers its questions afresh.
    if (session === this.shown) {
      await this.panel?.webview.postMessage(reply);
    }
  }
}
