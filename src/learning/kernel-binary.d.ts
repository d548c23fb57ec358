/** kernels/ as WebAssembly, in base 64. `npm run setup` writes the module. */
declare const binary: string;
export default binary;
