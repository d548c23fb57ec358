import { describe, expect, it } from 'vitest';
import { toMarkdown } from '../../src/views/markdown';
import { toHtml } from '../../src/views/report';
import { toText } from '../../src/views/text';
import { MARKUP, viewSaying } from './marked-up';

describe("a user's text stays text", () => {
  it.each([
    ['<img src=x onerror=a()>&lt;', '&lt;img src=x onerror=a()&gt;&amp;lt;'],
    ['![a](http://b) www.c.org', '!\\[a\\](http\\://b) www\\.c.org'],
    ['# *a* _b_ `c` ~d~ $x$ | \\', '\\# \\*a\\* \\_b\\_ \\`c\\` \\~d\\~ \\$x\\$ \\| \\\\'],
  ])('in every block of Markdown: %s', (text, escaped) => {
    expect(toMarkdown(viewSaying(text))).toBe(toMarkdown(viewSaying('WORD')).replaceAll('WORD', () => escaped));
  });

  it.each(['- item', '1. item', '> quote', '---'])('at the start of a line of Markdown: %s', (text) => {
    expect(toMarkdown(viewSaying(`${text}\n${text}`))).not.toMatch(/^([->]|\d+\.)/m);
  });

  it('in a terminal', () => {
    expect(toText(viewSaying('\x1b[2J\r\x07'))).not.toMatch(/(?!\n)\p{Cc}/u);
  });

  it("in a report's file", () => {
    const report = { title: MARKUP, views: [viewSaying(MARKUP)] };
    const html = toHtml(report, ['"</script>"']);
    expect(html.match(/<\/script|<img/g)).toEqual(['</script', '</script']);
    expect(JSON.parse(/id="report">(.*)<\/script>/.exec(html)![1])).toEqual(report);
  });
});
