import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { resourcePath } from './resources.ts';
import { ERRORS_FILE, type ServiceManager } from './service-plan.ts';

const LABEL = 'org.tocsin.station';
const PLIST = `/Library/LaunchDaemons/${LABEL}.plist`;
/** What `launchctl bootstrap` answers for a job that is loaded: newer and older releases. */
const ALREADY_LOADED = [5, 37];

const errorsAt = (dataDir: string) => posix.join(dataDir, ERRORS_FILE);

function string(text: string): string {
  return `<string>${text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</string>`;
}

/** The value that follows a key: a string, or an array of them. */
function withValue(plist: string, key: string, value: string): string {
  const pattern = new RegExp(`(?<=<key>${key}</key>\\s*)<(string|array)>.*?</\\1>`, 's');
  return plist.replace(pattern, () => value);
}

export const launchd: ServiceManager = {
  paths: posix,
  privilege: 'Run it with sudo.',
  runsAsInstaller: true,
  install({ program, dataDir, options, user }) {
    const command = [...program, 'serve', '--headless', ...options].map(string);
    const values = {
      ProgramArguments: `<array>${command.map((each) => `\n      ${each}`).join('')}\n    </array>`,
      UserName: string(user ?? 'root'),
      StandardErrorPath: string(errorsAt(dataDir)),
    };
    let content = readFileSync(resourcePath('mac', `${LABEL}.plist`), 'utf8');
    for (const [key, value] of Object.entries(values)) content = withValue(content, key, value);
    return [
      { write: PLIST, content },
      { run: ['launchctl', 'bootstrap', 'system', PLIST], allow: ALREADY_LOADED },
    ];
  },
  uninstall: [{ run: ['launchctl', 'bootout', 'system', PLIST] }, { remove: PLIST }],
  errorsAt,
};
