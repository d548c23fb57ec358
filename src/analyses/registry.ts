/** One line an analysis. Each is a function of the library, and the command line and the panel are made from them. */
export { audit } from './audit';
export { compare } from './compare';
export { detect } from './detect';
export { evaluate } from './evaluate';
export { inspect } from './inspect';
export { metrics } from './metrics';
export { previewImport } from './preview-import';
export { responses } from './responses';
export { riskiness } from './riskiness';
export { simulate } from './simulate';
export { train } from './train';
export { trial } from './trial';
export { tune } from './tune';
