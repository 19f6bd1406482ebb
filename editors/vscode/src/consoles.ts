import * as vscode from 'vscode';

/** The parts of the adapter's events that matter here. */
interface Message {
  event?: string;
  body?: { category?: string; terminal?: boolean };
}

const run = vscode.commands.executeCommand;

/**
 * Brings the terminal or the Debug Console forward when it is needed. Until then the machine
 * panel, which shows the output too, has the height of the window.
 */
export function manageConsoles(): vscode.Disposable {
  return vscode.debug.registerDebugAdapterTrackerFactory('notional', { createDebugAdapterTracker: track });
}

function track(session: vscode.DebugSession): vscode.DebugAdapterTracker {
  let hasPrinted = false;
  let usesTerminal = session.configuration.console === 'integratedTerminal';
  let hasRevealed = false;

  async function revealConsole(): Promise<void> {
    if (!hasRevealed && !usesTerminal) {
      hasRevealed = true;
      await run('workbench.debug.action.focusRepl');
      await run('workbench.action.focusActiveEditorGroup');
    }
  }

  return {
    onDidSendMessage({ event, body }: Message) {
      if (event === 'notional/input') {
        // Otherwise the answer to a prompt would be typed into the source.
        usesTerminal = body?.terminal === true;
        void run(usesTerminal ? 'workbench.action.terminal.focus' : 'workbench.debug.action.focusRepl');
      } else if (event === 'output' && body?.category !== 'console') {
        hasPrinted = true;
      } else if (event === 'output' || (event === 'exited' && hasPrinted)) {
        void revealConsole();
      }
    },
  };
}
