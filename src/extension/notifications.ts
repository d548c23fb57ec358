import * as vscode from 'vscode';
import { messageOf } from '../errors';
import { withoutIcons, withoutLinks } from './plain-text';
import { isCancellation, type JobOptions } from './threads/cancellation';

export function notify(text: string): void {
  void vscode.window.showInformationMessage(withoutLinks(text));
}

/** Runs what the user asked for, and shows the reason if it fails. */
export async function showingErrors(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!isCancellation(error)) void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
  }
}

/** Its Cancel aborts the work's signal. */
export async function withProgress<T>(title: string, work: (options: JobOptions) => Promise<T>): Promise<T> {
  const where = { title: withoutLinks(title), location: vscode.ProgressLocation.Notification, cancellable: true };
  return vscode.window.withProgress(where, (progress, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    return work({
      signal: controller.signal,
      onProgress: (activity) => progress.report({ message: withoutLinks(activity) }),
    });
  });
}

/** Undefined if the user declines. The question is withdrawn when `signal` is aborted. */
export async function askToPick<Choice extends vscode.QuickPickItem>(
  choices: readonly Choice[],
  wording: Pick<vscode.QuickPickOptions, 'title' | 'placeHolder'>,
  signal?: AbortSignal,
): Promise<Choice | undefined> {
  const items = choices.map((choice) => ({
    label: withoutIcons(choice.label),
    description: withoutIcons(choice.description ?? ''),
    choice,
  }));
  const cancellation = new vscode.CancellationTokenSource();
  const cancel = (): void => cancellation.cancel();
  signal?.addEventListener('abort', cancel);
  // A closing palette hands the focus back to the panel a moment later, which would dismiss the question.
  const picked = await vscode.window.showQuickPick(items, { ...wording, ignoreFocusOut: true }, cancellation.token);
  signal?.removeEventListener('abort', cancel);
  return picked?.choice;
}
