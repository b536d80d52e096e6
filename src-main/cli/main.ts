// The command line. A command's code is loaded only when it runs, which keeps start-up short.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { DATA_DIR } from '../system/resources.ts';
import { Failure, WRONG_USAGE } from './failure.ts';
import { startLean } from './lean-start.ts';

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It should be a whole number from ${least} to ${most}.`);
  };
}

const port = wholeNumber(1, 65535);
const collect = (value: string, earlier: string[] = []) => [...earlier, value];

function withStation(command: Command): Command {
  return command
    .option('--data <dir>', 'the folder of the log, the recordings and station.json', DATA_DIR)
    .option('--config <file>', 'the settings, if they are not in the data folder')
    .option('--port <n>', "the console's port; 0 picks a free one", wholeNumber(0, 65535));
}

function withData(command: Command): Command {
  return command.option('--data <dir>', "the station's data folder", DATA_DIR);
}

function withDryRun(command: Command): Command {
  const system = new Option('--system <name>', "with --dry-run, show another system's steps");
  return command
    .option('--dry-run', 'print the files and commands, and change nothing')
    .option('--json', 'with --dry-run, print one JSON line for each step')
    .addOption(system.choices(['windows', 'macos', 'linux']));
}

const program = new Command('tocsin')
  .description('An emergency alert console for broadcast stations.')
  .exitOverride();

withStation(program.command('serve'))
  .description('run the station')
  .option('--headless', 'open no window')
  .hook('preAction', startLean)
  .action(async (options) => (await import('./serve.ts')).serve(options));

withData(program.command('status'))
  .description("print the console's address, if the station is running")
  .option('--json', 'print it as JSON')
  .action(async (options) => (await import('./running.ts')).status(options));

withData(program.command('stop'))
  .description('stop the station, after the end-of-message of anything on air')
  .action(async (options) => (await import('./running.ts')).stop(options));

const service = program
  .command('service')
  .description('start the station at boot with nobody logged in, and again after a crash');

withDryRun(withStation(service.command('install')))
  .description('install the service, and start it')
  .option('--user <name>', 'the account that it runs as')
  .action(async (options) => (await import('./service.ts')).install(options));

withDryRun(service.command('uninstall'))
  .description('stop the service, and remove it')
  .action(async (options) => (await import('./service.ts')).uninstall(options));

withStation(service.command('run', { hidden: true })).action(async (options) =>
  (await import('./windows-service.ts')).run(options),
);

program
  .command('translate')
  .description('judge CAP messages, and show the header and text of each')
  .argument('<file...>', 'CAP, alone or inside Atom or EDXL-DE')
  .option('--config <file>', "a station's settings, for its ID, languages and time zone")
  .option('--now <time>', 'judge at this ISO 8601 time, or at each message\'s own with "sent"')
  .option('--json', 'print one JSON line for each message')
  .option('--wav <out>', 'write the whole activation as a WAV file')
  .option('--trust <pem>', 'reject what is not signed under these certificates')
  .option(
    '--signer <subject>',
    'permit only this signer, such as "CN=IPAWSOPEN*"; may be repeated',
    collect,
  )
  .option('--format <name>', 'print another form: ack, scte18, scte18-packets, scte162 or easplus')
  .action(async (files, options) => (await import('./translate.ts')).translate(files, options));

program
  .command('encode')
  .description('write a header and the end-of-message as audio, three times each')
  .argument('<header>', 'such as "ZCZC-EAS-DMO-040109+0015-1401956-KXYZ/FM -"')
  .requiredOption('--wav <out>', 'the WAV file to write')
  .action(async (header, options) => (await import('./encode.ts')).encode(header, options));

program
  .command('decode')
  .description('find the SAME messages in a recording')
  .argument('<audio>', 'WAV, MP3, or signed 16-bit mono in a file named .raw or .bin')
  .option('--json', 'print one JSON line for each header and end-of-message')
  .option('--rate <hz>', 'samples a second of a raw file (default: 22050)')
  .action(async (file, options) => (await import('./decode.ts')).decode(file, options));

withData(program.command('log'))
  .description('print the station log, oldest first')
  .option('--json', 'print one JSON line for each entry')
  .option('--verify', 'check that nothing in the log was altered')
  .option(
    '--head <seq:hash>',
    'verify it against the head on a report as well; may be repeated',
    collect,
  )
  .action(async (options) => (await import('./log.ts')).log(options));

withData(program.command('report'))
  .description('write the station log for some days as PDF or CSV')
  .requiredOption('--from <date>', "the first day, such as 2027-03-01, in the station's time zone")
  .requiredOption('--to <date>', 'the last day, which counts whole')
  .requiredOption('--out <file>', 'a name that ends in .pdf or .csv')
  .addOption(
    new Option('--kind <name>', 'which report')
      .choices(['log', 'national-test', 'false-alert'])
      .default('log'),
  )
  .action(async (options) => (await import('./report.ts')).report(options));

withData(program.command('backup'))
  .description('back up the log and the settings, also while the station runs')
  .option('--config <file>', 'the settings, if they are not in the data folder')
  .requiredOption('--out <dir>', 'the folder in which the backup is made')
  .option('--audio', 'take the recordings too')
  .option(
    '--keep <n>',
    "delete this log's backups there but for the newest n",
    wholeNumber(1, 1000),
  )
  .action(async (options) => (await import('./backup.ts')).backup(options));

withData(program.command('restore'))
  .description('put a backup into a data folder, with the station stopped')
  .argument('<backup>', 'a backup, or a folder of them, of which the newest is taken')
  .option('--replace', 'set aside the log that is there')
  .action(async (from, options) => (await import('./backup.ts')).restore(from, options));

withData(program.command('user'))
  .description('give a user a new password and the Engineering level, with the station stopped')
  .argument('<name>', 'a new or an existing user')
  .option('--generate', 'make a random password, and print it')
  .action(async (name, options) => (await import('./user.ts')).user(name, options));

withData(program.command('doctor'))
  .description('check the clock, sound, voices, ports, feeds, certificates and disk')
  .option('--config <file>', 'the settings, if they are not in the data folder')
  .option('--json', 'print one JSON line for each finding')
  .option(
    '--bundle <file>',
    'also write settings without secrets, health and captures to this file',
  )
  .action(async (options) => (await import('./doctor.ts')).doctor(options));

program
  .command('ports')
  .description("list this computer's serial ports")
  .option('--json', 'print one JSON line for each port')
  .action(async (options) => (await import('./ports.ts')).ports(options));

program
  .command('simulate')
  .description('play the far end of a device, and print what it would do')
  .argument('<device>', 'its type, such as generic-cg')
  .option('--listen <port>', 'wait for Tocsin on this TCP port', port, 4001)
  .option('--connect <port>', "connect to Tocsin's tcp-server link on this port", port)
  .option('--udp <port>', 'listen on this UDP port', port)
  .option('--serial <path>', 'use this serial port')
  .option('--baud <rate>', "the serial port's speed", wholeNumber(50, 4_000_000), 9600)
  .action(async (device, options) => (await import('./simulate.ts')).simulate(device, options));

const easPlus = program.command('easplus').description('read and write EAS+ messages');

easPlus
  .command('decode')
  .description('print the CAP message that an EAS+ message stands for')
  .argument('<file>', 'its bytes, or a WAV or MP3 recording of its tones')
  .option('--files <dir>', 'store the files that came by CAP Broadcast here')
  .action(async (file, options) => (await import('./easplus.ts')).decode(file, options));

easPlus
  .command('encode')
  .description('print a CAP message as EAS+, also one that is private or not for air')
  .argument('<file>', 'CAP, alone or inside Atom')
  .option('--config <file>', "a station's settings, for its ID and languages")
  .addOption(
    new Option('--split <by>', 'one message for each jurisdiction').choices(['state', 'county']),
  )
  .action(async (file, options) => (await import('./easplus.ts')).encode(file, options));

easPlus
  .command('receiver')
  .description('serve the reference receiver page on this computer')
  .option('--port <n>', "the page's port", port, 8792)
  .action(async (options) => (await import('./easplus.ts')).receiver(options));

// A reader that has seen enough, such as `head`, is no error. Nor is a terminal that was closed.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE' && error.code !== 'EIO') throw error;
});

try {
  // Left to itself, commander takes Electron as Node for an app, whose arguments start sooner.
  await program.parseAsync(process.argv, { from: 'node' });
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else if (error instanceof Failure) {
    console.error(error.message);
    process.exitCode = error.status;
  } else {
    throw error;
  }
}
