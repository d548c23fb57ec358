// Loaded only when it is called (scripts/on-demand.mjs).
import sax from 'sax';

export default function createXmlParser(): sax.SAXParser {
  return sax.parser(true, { position: true });
}
