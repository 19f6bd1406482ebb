import * as path from 'node:path';
import * as vscode from 'vscode';
import type { Binary } from './binary';
import { currentEditor } from './languages';

const type = 'notional';

export function registerDebugger(binary: Binary): vscode.Disposable {
  const thisFile = { type, request: 'launch', name: 'Notional: this file', program: '${file}' };
  return vscode.Disposable.from(
    vscode.debug.registerDebugAdapterDescriptorFactory(type, {
      createDebugAdapterDescriptor: () => new vscode.DebugAdapterExecutable(binary.path, ['dap']),
    }),
    vscode.debug.registerDebugConfigurationProvider(type, {
      resolveDebugConfiguration: (_folder, given) => (given.request ? given : withoutLaunchFile(given)),
      resolveDebugConfigurationWithSubstitutedVariables: withDefaults,
    }),
    vscode.debug.registerDebugConfigurationProvider(
      type,
      { provideDebugConfigurations: () => [thisFile] },
      vscode.DebugConfigurationProviderTriggerKind.Dynamic,
    ),
  );
}

export async function debugProgram(program: vscode.TextDocument): Promise<void> {
  const uri = program.isUntitled ? await vscode.workspace.save(program.uri) : program.uri;
  if (uri) {
    await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), launch(uri));
  }
}

/** The session that is being shown, if it is ours. */
export function activeSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === type ? session : undefined;
}

export function requireSession(): vscode.DebugSession {
  const session = activeSession();
  if (!session) {
    throw new Error('Start the program with Notional first.');
  }
  return session;
}

function launch(program: vscode.Uri): vscode.DebugConfiguration {
  return { type, request: 'launch', name: path.basename(program.fsPath), program: program.fsPath };
}

function withoutLaunchFile(given: vscode.DebugConfiguration): vscode.DebugConfiguration | undefined {
  const program = currentEditor()?.document;
  if (!program || program.isUntitled) {
    void vscode.window.showErrorMessage('Open a saved Python, MATLAB, Å or label program first.');
    return undefined;
  }
  return { ...given, ...launch(program.uri) };
}

function withDefaults(folder: vscode.WorkspaceFolder | undefined, given: vscode.DebugConfiguration): vscode.DebugConfiguration {
  if (typeof given.program !== 'string') {
    return given; // the adapter says what is missing
  }
  const base = folder?.uri.fsPath ?? '';
  const cwd = typeof given.cwd === 'string' ? path.resolve(base, given.cwd) : undefined;
  const program = path.resolve(cwd ?? base, given.program);
  const settings = vscode.workspace.getConfiguration('notional');
  const subset = settings.get<string>('subset');
  const showsOutputElsewhere = given.console === 'integratedTerminal' || (settings.get('showMachine') && !given.noDebug);
  return {
    internalConsoleOptions: showsOutputElsewhere ? 'neverOpen' : 'openOnSessionStart',
    // With nowhere to stop, the program would be over before the machine was drawn.
    stopOnEntry: !given.noDebug && !hasBreakpoint(program),
    stopAtEnd: settings.get<boolean>('stopAtEnd'),
    ...(subset && /\.py$/i.test(program) ? { subset } : {}),
    ...given,
    program,
    cwd: cwd ?? path.dirname(program),
  };
}

function hasBreakpoint(program: string): boolean {
  return vscode.debug.breakpoints.some(
    (breakpoint) =>
      breakpoint.enabled &&
      breakpoint instanceof vscode.SourceBreakpoint &&
      breakpoint.location.uri.fsPath === vscode.Uri.file(program).fsPath,
  );
}
