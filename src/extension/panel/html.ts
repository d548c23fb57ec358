import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

export function rendererFolder(extensionUri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(extensionUri, 'dist', 'renderers');
}

/**
 * The policy admits our two scripts and nothing from a network. Plotly needs inline styles, and blobs for its PNGs.
 * It comes last, so that the analysis runs while it loads.
 */
export function panelHtml(webview: vscode.Webview, extensionUri: vscode.Uri): string {
  const nonce = randomBytes(16).toString('base64');
  const script = (name: string): string => {
    const source = webview.asWebviewUri(vscode.Uri.joinPath(rendererFolder(extensionUri), name));
    return `<script nonce="${nonce}" src="${source.toString()}"></script>`;
  };
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'nonce-${nonce}'; style-src 'unsafe-inline'; img-src data: blob:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Prandial</title>
</head>
<body>
${script('panel.js')}
${script('plotly.js')}
</body>
</html>`;
}
