// Preloaded into the launcher: its Node is too old for the engine, and kill() does as on Windows.
import { ChildProcess } from 'node:child_process';

Object.defineProperty(process.versions, 'node', { value: '20.11.0' });
const { kill } = ChildProcess.prototype;
ChildProcess.prototype.kill = function () {
  return kill.call(this, 'SIGKILL');
};
