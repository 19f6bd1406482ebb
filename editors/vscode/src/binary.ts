import { execFile } from 'node:child_process';
import { accessSync, chmodSync, constants, existsSync } from 'node:fs';
import * as vscode from 'vscode';

/** The notional program: the user's choice, else the bundled one, else the one on PATH. */
export class Binary {
  constructor(private readonly extension: vscode.Uri) {}

  get path(): string {
    // In Restricted Mode, VS Code withholds the workspace's value of this setting.
    const chosen = vscode.workspace.getConfiguration('notional').get<string>('path');
    if (chosen) {
      return chosen;
    }
    const name = process.platform === 'win32' ? 'notional.exe' : 'notional';
    const bundled = vscode.Uri.joinPath(this.extension, 'bin', name).fsPath;
    if (!existsSync(bundled)) {
      return name;
    }
    try {
      accessSync(bundled, constants.X_OK);
    } catch {
      chmodSync(bundled, 0o755); // a package built on Windows has no modes
    }
    return bundled;
  }

  /** Resolves to what a command prints, or rejects with its complaint. */
  output(args: string[], cwd?: string): Promise<string> {
    return new Promise((resolve, reject) => {
      execFile(this.path, args, { cwd, maxBuffer: 256 << 20, timeout: 120_000 }, (error, stdout, stderr) => {
        if (error) {
          reject(new Error(stderr.trim() || error.message));
        } else {
          resolve(stdout);
        }
      });
    });
  }
}
