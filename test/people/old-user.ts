import { openForWriting } from '../../src-main/log/database.ts';
import { LogWriter } from '../../src-main/log/writer.ts';
import { hashPassword } from '../../src-main/people/passwords.ts';

/** As a release without word lists stored one. The station must be stopped. */
export async function storeUnjudgedUser(dataDir, { name, level, password }) {
  const category = 'Master Control Operator';
  const value = { name, level, category, password: await hashPassword(password) };
  const writer = new LogWriter(openForWriting(dataDir), { now: Date.now, report() {} });
  writer.write([{ type: 'state', owner: 'users', key: name.toLowerCase(), value }]);
  writer.close();
}
