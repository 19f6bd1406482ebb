import * as vscode from 'vscode';
import * as lsp from 'vscode-languageclient/node';
import type { Binary } from './binary';
import { languageOf, programs } from './languages';

/** Requests where a second answer would double, or replace, that of a general Python server. */
const leftToPythonServer = new Set(
  [
    'completion',
    'definition',
    'documentHighlight',
    'documentSymbol',
    'foldingRange',
    'prepareRename',
    'references',
    'rename',
    'selectionRange',
    'signatureHelp',
  ].map((name) => `textDocument/${name}`),
);

function hasPythonServer(): boolean {
  const installed = (id: string) => vscode.extensions.getExtension(id) !== undefined;
  const microsofts = vscode.workspace.getConfiguration('python').get('languageServer') !== 'None';
  return (
    (microsofts && installed('ms-python.python')) ||
    ['ms-pyright.pyright', 'detachhead.basedpyright', 'astral-sh.ty', 'meta.pyrefly'].some(installed)
  );
}

function leavesToPythonServer(uri: string | undefined): boolean {
  const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
  return document?.languageId === 'python' && hasPythonServer();
}

const middleware: lsp.Middleware = {
  didOpen(document, next) {
    const languageId = { value: languageOf(document)?.name };
    return next(Object.create(document, { languageId }) as vscode.TextDocument);
  },
  sendRequest(type, params, token, next) {
    const uri = (params as Partial<lsp.TextDocumentPositionParams> | undefined)?.textDocument?.uri;
    const left = leftToPythonServer.has(typeof type === 'string' ? type : type.method) && leavesToPythonServer(uri);
    return left ? Promise.resolve(null as never) : next(type, params, token);
  },
  provideDocumentSemanticTokens: (document, token, next) =>
    leavesToPythonServer(document.uri.toString()) ? null : next(document, token),
  provideDocumentRangeSemanticTokens: (document, range, token, next) =>
    leavesToPythonServer(document.uri.toString()) ? null : next(document, range, token),
};

class Client extends lsp.LanguageClient {
  // A standing provider of inline values would change how other debuggers look.
  override registerFeature(feature: lsp.StaticFeature | lsp.DynamicFeature<unknown>): void {
    if (!('registrationType' in feature) || feature.registrationType.method !== lsp.InlineValueRequest.method) {
      super.registerFeature(feature);
    }
  }
}

/** The connection to `notional lsp`, which starts when the first program opens. */
export class Server implements vscode.Disposable {
  private client: Client | undefined;
  private readonly log = vscode.window.createOutputChannel('Notional', { log: true });
  private readonly started = new vscode.EventEmitter<void>();
  private readonly listeners: vscode.Disposable;
  private tried = false;
  readonly onDidStart = this.started.event;

  constructor(private readonly binary: Binary) {
    const startFor = (document: vscode.TextDocument) => {
      if (!this.tried && languageOf(document)) {
        void this.restart();
      }
    };
    vscode.workspace.textDocuments.forEach(startFor);
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidOpenTextDocument(startFor),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (this.tried && event.affectsConfiguration('notional.path')) {
          void this.restart();
        }
      }),
    );
  }

  async restart(): Promise<void> {
    this.tried = true;
    await this.stop();
    try {
      await this.binary.output(['--version']);
    } catch (error) {
      void this.explainFailure(error);
      return;
    }
    await this.stop(); // another restart may have overtaken this one
    this.client = new Client(
      'notional',
      'Notional',
      { command: this.binary.path, args: ['lsp'] },
      {
        documentSelector: programs,
        outputChannel: this.log,
        initializationOptions: () => vscode.workspace.getConfiguration().get('notional'),
        middleware,
      },
    );
    await this.client.start();
    this.started.fire();
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.warn(String(error));
    });
  }

  /** Asks about a document. There is no answer if the server is down or the text has since changed. */
  async ask<Answer>(method: string, document: vscode.TextDocument, params: object): Promise<Answer | undefined> {
    if (!this.client?.isRunning()) {
      return undefined;
    }
    const version = document.version;
    const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    try {
      const answer = await this.client.sendRequest<Answer | null>(method, { textDocument, ...params });
      return document.version === version ? (answer ?? undefined) : undefined;
    } catch (error) {
      this.log.debug(`${method}: ${String(error)}`);
      return undefined;
    }
  }

  get tokenModifiers(): string[] {
    return this.client?.initializeResult?.capabilities.semanticTokensProvider?.legend.tokenModifiers ?? [];
  }

  dispose(): void {
    vscode.Disposable.from(this.listeners, this.started, this.log).dispose();
  }

  private async explainFailure(error: unknown): Promise<void> {
    this.log.error(String(error));
    const advice = 'Correct the setting notional.path, or install the extension that was built for this platform.';
    if (await vscode.window.showErrorMessage(`Notional could not start. ${advice}`, 'Open the Setting')) {
      await vscode.commands.executeCommand('workbench.action.openSettings', 'notional.path');
    }
  }
}

export function toRange({ start, end }: lsp.Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function fromRange({ start, end }: vscode.Range): lsp.Range {
  return lsp.Range.create(start.line, start.character, end.line, end.character);
}
