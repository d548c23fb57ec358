import { EventEmitter, once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { createInterface } from 'node:readline';

/** Puts the probe among `extensions`, and listens for it on loopback. A window that reloads connects again. */
export async function installProbe(extensions) {
  cpSync(path.join(import.meta.dirname, 'probe'), path.join(extensions, 'prandial-rig.probe-1.0.0'), {
    recursive: true,
  });
  const answers = new EventEmitter();
  let host;
  let questions = 0;
  const listener = createServer((socket) => {
    host = socket.unref();
    createInterface(socket)
      .on('line', (line) => answers.emit(`${JSON.parse(line).id}`, JSON.parse(line)))
      .on('error', () => socket.destroy());
  });
  await once(listener.listen(0, '127.0.0.1').unref(), 'listening');

  return {
    env: { PRANDIAL_PROBE_PORT: String(listener.address().port) },
    /** Resolves when the next extension host has started. */
    connected: () => once(listener, 'connection'),
    /** `action` is sent as text, so it can use only its arguments. They and its result go as JSON. */
    async run(action, argument) {
      const id = questions++;
      host.write(`${JSON.stringify({ id, code: String(action), argument })}\n`);
      const [{ value, error }] = await once(answers, `${id}`);
      if (error) throw new Error(`In the extension host: ${error}`);
      return value;
    },
    stop: () => listener.close(),
  };
}
