import * as vscode from 'vscode';
import { GLUCOSE_UNITS, type GlucoseUnit } from '../recording/units';

const setting = (name: string): unknown => vscode.workspace.getConfiguration('prandial').get(name);

export function glucoseUnit(): GlucoseUnit | undefined {
  return GLUCOSE_UNITS.find((unit) => unit === setting('glucoseUnit'));
}

export function timeZone(): string {
  return String(setting('timeZone'));
}

export function onDidChangeTimeZone(listener: () => void): vscode.Disposable {
  return vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration('prandial.timeZone')) listener();
  });
}

export function kernelMemoryMegabytes(): number {
  return Number(setting('kernelMemoryMegabytes'));
}
