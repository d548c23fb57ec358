export interface Page {
  readonly title: string;
  /** Which scripts may run, as a source of the content policy. */
  readonly scriptSource: string;
  /** Lines of HTML. */
  readonly body: readonly string[];
}

/** A page that may fetch nothing from a network. Plotly needs inline styles, and blobs for its PNGs. Nothing is escaped. */
export function pageHtml({ title, scriptSource, body }: Page): string {
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${scriptSource}; style-src 'unsafe-inline'; img-src data: blob:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
</head>
<body>
${body.join('\n')}
</body>
</html>
`;
}
