import * as vscode from 'vscode';
import { requireSession } from './debugger';
import { currentEditor } from './languages';

/** What the Variables view passes to its menu. */
interface MenuTarget {
  variable?: { name: string; evaluateName?: string };
}

/** Goes back to the last change of the variable in a menu, of the selection, or of the name under the cursor. */
export async function goToLastChange(target: unknown): Promise<void> {
  const session = requireSession();
  const variable = (target as MenuTarget | undefined)?.variable;
  const expression =
    variable?.evaluateName ??
    variable?.name ??
    underCursor() ??
    (await vscode.window.showInputBox({ prompt: 'The last change of what?', placeHolder: 'total' }));
  if (expression) {
    const focus = vscode.debug.activeStackItem;
    const frameId = focus instanceof vscode.DebugStackFrame ? focus.frameId : undefined;
    await session.customRequest('notional/lastChange', { expression, frameId });
  }
}

function underCursor(): string | undefined {
  const editor = currentEditor();
  if (!editor) {
    return undefined;
  }
  const { document, selection } = editor;
  const range = selection.isEmpty ? document.getWordRangeAtPosition(selection.active) : selection;
  return range && document.getText(range);
}
