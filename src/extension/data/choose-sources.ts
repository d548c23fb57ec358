import * as vscode from 'vscode';
import { activeDataFile } from './active-data';

/**
 * The data that a command is about: what was clicked in the explorer, or else the active data file, or else
 * `fallback`, or else what the user picks. Undefined if they decline.
 */
export async function chooseSources(
  [clicked, selected]: readonly unknown[],
  fallback?: readonly vscode.Uri[],
): Promise<readonly vscode.Uri[] | undefined> {
  const given = [selected, clicked].map((value) => [value].flat().filter((item) => item instanceof vscode.Uri));
  const active = activeDataFile();
  return (
    [...given, active && [active], fallback].find((uris) => uris !== undefined && uris.length > 0) ??
    vscode.window.showOpenDialog({ title: 'Choose CGM data', canSelectMany: true, openLabel: 'Analyse' })
  );
}
