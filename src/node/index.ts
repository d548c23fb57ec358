/** The library as Node gets it: the pure core, and a way to read files from disk. */
export * from '../index';
export { load, loadAlarms, loadFiles, loadJson, type LoadOptions } from './load';
export { loadPatients } from './patients';
