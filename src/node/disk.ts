import fs from 'node:fs/promises';
import path from 'node:path';
import type { FileSystem } from './collect';

export const disk: FileSystem<string> = {
  resolve: (file) => path.normalize(file),
  child: (folder, name) => path.join(folder, name),
  nameOf: (file) => file.split(path.sep).join('/'),
  async stat(file) {
    const stats = await fs.stat(file).catch(() => undefined);
    return stats && { isFolder: stats.isDirectory(), bytes: stats.size };
  },
  list: (folder) => fs.readdir(folder),
  read: (file) => fs.readFile(file),
  pathOf: (file) => file,
};
