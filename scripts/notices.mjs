import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';

const INTRODUCTION = `# Third-party notices

The build writes this file from what it bundles. Plotly's bundle holds further libraries, whose notices stand at the end
of \`dist/renderers/plotly.js\`. The shipped models were trained on public data, which [Data](docs/data.md) credits.
`;

/** The licence of every package that one of these files belongs to. */
export function noticesOf(files) {
  const folders = new Set(
    files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file.replaceAll('\\', '/')) ?? []),
  );
  return [INTRODUCTION, ...[...folders].map(noticeOf).sort()].join('\n');
}

function noticeOf(folder) {
  const read = (name) =>
    readFileSync(path.join(folder, name), 'utf8')
      .replace(/[ \r]+$/gm, '')
      .trim();
  const { name, version, license, author } = JSON.parse(read('package.json'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const body = file
    ? `\`\`\`text\n${read(file)}\n\`\`\``
    : `By ${author?.name ?? author}, under the ${license} licence. The package holds no copy of its text.`;
  return `## ${name} ${version}\n\n${body}\n`;
}
