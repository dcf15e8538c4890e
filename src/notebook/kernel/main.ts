// The kernel's process. Jupyter passes a connection file; the runner passes none and is told where to connect.
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import type { Connection } from '../wire';
import { Channels } from './channels';
import { Interrupts } from './interrupts';

function ownConnection(): Connection {
  const ports = { shell_port: 0, iopub_port: 0, stdin_port: 0, control_port: 0, hb_port: 0 };
  return { transport: 'tcp', ip: '127.0.0.1', key: randomUUID(), signature_scheme: 'hmac-sha256', ...ports };
}

async function start(file: string | undefined): Promise<void> {
  const interrupts = new Interrupts();
  const channels = new Channels(file ? JSON.parse(readFileSync(file, 'utf8')) : ownConnection(), interrupts);
  // Another process could take Jupyter's chosen ports while the compiler loads, so they come first.
  const connection = await channels.bind();
  const { Kernel } = await import('./kernel.js');
  const kernel = new Kernel(channels, interrupts);
  process.send?.(connection, (error) => (error ? process.exit(1) : process.disconnect()));
  kernel.takeOverProcess();
  await channels.listen((request, reply) => kernel.receive(request, reply));
}

void start(process.argv[2]);
