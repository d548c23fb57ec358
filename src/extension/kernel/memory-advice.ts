/** Electron compresses V8's pointers, which leaves a process this much heap, whatever it asks for. */
const ELECTRON_HEAP_MEGABYTES = 4096;
const SETTING = 'prandial.kernelMemoryMegabytes';

/** What to do about a kernel that ran out of memory. A remote extension host is plain Node, also on the desktop. */
export function memoryAdvice(megabytes: number, isElectron = 'electron' in process.versions): string {
  if (!isElectron) return `It may use ${megabytes} MB. To give it more, raise the setting ${SETTING}.`;
  if (megabytes < ELECTRON_HEAP_MEGABYTES)
    return `It may use ${megabytes} MB. You can raise the setting ${SETTING} up to ${ELECTRON_HEAP_MEGABYTES}.`;
  return 'VS Code on the desktop allows it 4 GB at most. Load fewer people at a time, or use the command line.';
}
