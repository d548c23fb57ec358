import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { pageHtml } from '../../views/format/page';

export function rendererFolder(extensionUri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(extensionUri, 'dist', 'renderers');
}

/** Only our two scripts may run. Plotly comes last, so that the analysis runs while it loads. */
export function panelHtml(webview: vscode.Webview, extensionUri: vscode.Uri): string {
  const nonce = randomBytes(16).toString('base64');
  const script = (name: string): string => {
    const source = webview.asWebviewUri(vscode.Uri.joinPath(rendererFolder(extensionUri), name));
    return `<script nonce="${nonce}" src="${source.toString()}"></script>`;
  };
  return pageHtml({ title: 'Prandial', scriptSource: `'nonce-${nonce}'`, body: ['panel.js', 'plotly.js'].map(script) });
}
