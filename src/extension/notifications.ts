import * as vscode from 'vscode';
import { messageOf } from '../errors';
import type { JobOptions } from './panel/worker-client';

/** A notification turns `[text](target)` into a link, and a file's name or content must not be able to make one. */
function plain(text: string): string {
  return text.replaceAll('](', '] (');
}

export function notify(text: string): void {
  void vscode.window.showInformationMessage(plain(text));
}

/** Runs what the user asked for, and shows the reason if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    void vscode.window.showErrorMessage(plain(messageOf(error)));
  }
}

/** Resolves to undefined if the user cancels. */
export async function withProgress<T>(
  title: string,
  work: (options: JobOptions) => Promise<T>,
): Promise<T | undefined> {
  const where = { title: plain(title), location: vscode.ProgressLocation.Notification, cancellable: true };
  return vscode.window.withProgress(where, async (progress, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    try {
      return await work({
        signal: controller.signal,
        onProgress: (message) => progress.report({ message: plain(message) }),
      });
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    }
  });
}
