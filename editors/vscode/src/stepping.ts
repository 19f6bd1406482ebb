import * as vscode from 'vscode';
import { activeSession, requireSession } from './debugger';

const request = 'notional/stepSize';

const sizes = [
  { label: 'line', description: 'a line of source' },
  { label: 'expression', description: 'one part of an expression, with its value' },
  { label: 'label', description: 'a clause of the lowered program' },
  { label: 'microcode', description: 'a single rule of the machine' },
];

/** The switch in the status bar. The adapter owns the size, since the console and the page can change it too. */
export class StepSize implements vscode.Disposable {
  private readonly known = new WeakMap<vscode.DebugSession, string>();
  private readonly item = vscode.window.createStatusBarItem('stepSize', vscode.StatusBarAlignment.Left, 10);
  private readonly listeners = vscode.Disposable.from(
    vscode.debug.onDidChangeActiveDebugSession(() => {
      this.refresh();
    }),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ event, session, body }) => {
      if (event === request) {
        this.known.set(session, (body as { size: string }).size);
        this.refresh();
      }
    }),
  );

  constructor() {
    this.item.name = 'Notional Step Size';
    this.item.tooltip = 'Choose how far one step goes';
    this.item.command = 'notional.chooseStepSize';
  }

  async choose(): Promise<void> {
    const session = requireSession();
    const chosen = await vscode.window.showQuickPick(sizes, { placeHolder: 'One step is…' });
    if (chosen) {
      await session.customRequest(request, { size: chosen.label });
    }
  }

  dispose(): void {
    vscode.Disposable.from(this.item, this.listeners).dispose();
  }

  private refresh(): void {
    const session = activeSession();
    if (session) {
      const size = this.known.get(session) ?? (session.configuration.stepping as string | undefined) ?? 'line';
      this.item.text = `$(symbol-ruler) Step: ${size}`;
      this.item.show();
    } else {
      this.item.hide();
    }
  }
}
