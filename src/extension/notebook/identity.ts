import type { NotebookDocument } from 'vscode';

/** `.ipynb`, which VS Code reads and writes by itself. */
export const NOTEBOOK_TYPE = 'jupyter-notebook';

/** Marks a notebook as ours, so that it opens with our kernel and in our language. */
export const KERNEL_METADATA = {
  kernelspec: { name: 'prandial', display_name: 'Prandial', language: 'typescript' },
  language_info: { name: 'typescript' },
};

export const CELL_LANGUAGES = ['typescript', 'javascript'] as const;

export function isCellLanguage(language: string): boolean {
  return CELL_LANGUAGES.some((ours) => ours === language);
}

export function isMarkedAsOurs({ metadata }: NotebookDocument): boolean {
  return (
    (metadata.metadata as Partial<typeof KERNEL_METADATA> | undefined)?.kernelspec?.name ===
    KERNEL_METADATA.kernelspec.name
  );
}
