import type { Uri } from 'vscode';
import type { Importer } from './data/importer';

/** What panels and kernels share. */
export interface Services {
  readonly extensionUri: Uri;
  readonly importer: Importer;
}
