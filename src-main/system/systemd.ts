import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { resourcePath } from './resources.ts';
import type { ServiceManager } from './service-plan.ts';

const UNIT = '/etc/systemd/system/tocsin.service';

/** systemd.service(5), "Command lines": specifiers and variables are expanded even in quotes. */
function quoted(argument: string): string {
  return `"${argument.replace(/["\\]/g, '\\$&').replace(/[%$]/g, '$&$&')}"`;
}

export const systemd: ServiceManager = {
  paths: posix,
  privilege: 'Run it with sudo.',
  runsAsInstaller: true,
  install({ program, options, user }) {
    const command = [...program, 'serve', '--headless', ...options].map(quoted).join(' ');
    const content = readFileSync(resourcePath('tocsin.service'), 'utf8')
      .replace(/^ExecStart=.*/m, () => `ExecStart=${command}`)
      .replace(/^User=.*/m, () => `User=${user ?? 'root'}`)
      .replace(/^StateDirectory.*\n/gm, '');
    return [
      { write: UNIT, content },
      { run: ['systemctl', 'daemon-reload'] },
      { run: ['systemctl', 'enable', 'tocsin'] },
      { run: ['systemctl', 'start', '--no-block', 'tocsin'] },
    ];
  },
  uninstall: [
    { run: ['systemctl', 'disable', '--now', 'tocsin'] },
    { remove: UNIT },
    { run: ['systemctl', 'daemon-reload'] },
  ],
  errorsAt: () => '"journalctl -u tocsin"',
};
