import * as vscode from 'vscode';
import { Binary } from './binary';
import { manageConsoles } from './consoles';
import { debugProgram, registerDebugger } from './debugger';
import { openExample } from './examples';
import { goToLastChange } from './history';
import { showInlineValues } from './inline';
import { chosenProgram } from './languages';
import { MachinePanel } from './machine';
import { detectMatlab } from './matlab';
import { colorScopes, markOwner } from './scopes';
import { Server } from './server';
import { StepSize } from './stepping';
import { Views } from './views';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const binary = new Binary(context.extensionUri);
  const server = (running = new Server(binary));
  const views = new Views(binary);
  const machine = new MachinePanel();
  const stepSize = new StepSize();
  context.subscriptions.push(
    server,
    views,
    machine,
    stepSize,
    detectMatlab(),
    colorScopes(server),
    markOwner(server),
    showInlineValues(server),
    registerDebugger(binary),
    manageConsoles(),
    command('debug', async (uri) => debugProgram(await chosenProgram(uri))),
    command('showMachine', () => machine.show()),
    command('chooseStepSize', () => stepSize.choose()),
    command('lastChange', goToLastChange),
    command('showGraph', async (uri) => views.showGraph(await chosenProgram(uri))),
    command('showLowered', async (uri) => views.showLowered(await chosenProgram(uri))),
    command('simplify', async (uri) => views.simplify(await chosenProgram(uri))),
    command('openExample', () => openExample(context)),
    command('restartServer', () => server.restart()),
  );
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

function command(name: string, run: (argument: unknown) => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(`notional.${name}`, (argument: unknown) => run(argument).catch(complain));
}

function complain(error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  // A complaint may quote the program, and a notification makes a link of [this](form).
  void vscode.window.showErrorMessage(message.replace(/^notional: /, '').replaceAll('](', '] ('));
}
