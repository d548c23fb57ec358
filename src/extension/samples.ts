import * as vscode from 'vscode';

/** A sample's place in a folder of the user's own, where edits and saved outputs outlive an update of the extension. */
export async function sampleFile(
  { extensionUri, globalStorageUri }: vscode.ExtensionContext,
  name: string,
): Promise<vscode.Uri> {
  const { fs } = vscode.workspace;
  const shipped = vscode.Uri.joinPath(extensionUri, 'media', 'samples');
  const folder = vscode.Uri.joinPath(vscode.Uri.file(globalStorageUri.fsPath), 'samples');
  await fs.createDirectory(folder);
  const present = new Set((await fs.readDirectory(folder)).map(([file]) => file));
  for (const [file] of await fs.readDirectory(shipped)) {
    if (!present.has(file))
      await fs.writeFile(vscode.Uri.joinPath(folder, file), await fs.readFile(vscode.Uri.joinPath(shipped, file)));
  }
  return vscode.Uri.joinPath(folder, name);
}
