import { openRenderer } from '../../air/open-renderer.ts';
import { Inventory, listOutputs } from '../../audio/card/inventory.ts';
import { openSoundCard } from '../../audio/card/sound-card.ts';
import { WAV_HEADER_BYTES } from '../../audio/wav.ts';
import { monitorName } from '../../monitors/settings.ts';
import { causeOf, quote } from '../../text/words.ts';
import { speechOnly } from '../../translate/alert.ts';
import { audioOf } from '../settings/slices.ts';
import { type Check, type CheckContext, type Finding, fault, ok, warning } from './finding.ts';
import { findTwinCards, TWIN_CARDS } from './twin-cards.ts';

function choices(names: readonly string[]): string {
  // Whole, since the end of a name may be all that tells two cards apart.
  const quoted = names.map((name) => `"${name}"`);
  return names.length > 0 ? `There are: ${quoted.join(', ')}.` : 'None was found.';
}

async function checkOutput({ configuration, isRunning }: CheckContext): Promise<Finding[]> {
  const { output } = configuration.settings.audio;
  if (output === 'none') return [];
  if (isRunning)
    return [ok('Sound', 'It was not tried, since the station is running. See Readiness.')];
  try {
    await (await openSoundCard(output, new AbortController().signal)).close();
    return [ok('Sound', `${quote(output)} opens, and keeps time. Nothing was played on it.`)];
  } catch (error) {
    return [
      fault(
        'Sound',
        `${quote(output)} cannot be opened: ${causeOf(error)}. No alert can air. Plug the card in, or set audio.output to another. ${choices(await listOutputs())}`,
      ),
    ];
  }
}

async function checkInputs({ configuration }: CheckContext): Promise<Finding[]> {
  const { monitors } = configuration.settings;
  const inventory = new Inventory('audioinput');
  const cards = monitors.flatMap((monitor, index) =>
    monitor.type === 'card' ? { ...monitor, subject: monitorName(monitor, index) } : [],
  );
  async function check({ device, subject }: (typeof cards)[number]): Promise<Finding> {
    if (!(await inventory.has(device))) {
      const others = choices(await inventory.choices());
      return fault(subject, `No input is called "${device}". Set its device. ${others}`);
    }
    return ok(subject, `"${device}" is there.`);
  }
  return Promise.all(cards.map(check));
}

export const checkSound: Check = async (patient) => {
  const findings = [...(await checkOutput(patient)), ...(await checkInputs(patient))];
  const doubt = await findTwinCards(patient.configuration.settings);
  return doubt === null ? findings : [...findings, warning(TWIN_CARDS, doubt)];
};

export const checkVoices: Check = async ({ configuration }) => {
  const renderer = openRenderer(audioOf(configuration));
  async function speak(language: string): Promise<Finding> {
    const subject = `Voice ${language}`;
    const { wav, notes } = await renderer.renderMessage(speechOnly(language, '1, 2, 3.'));
    const advice = `${notes.join(' ')} Name a voice that works for it in audio.voices.`;
    if (wav.length <= WAV_HEADER_BYTES) return fault(subject, advice);
    if (notes.length > 0) return warning(subject, advice);
    const [first] = await renderer.speakersFor(language);
    return ok(
      subject,
      `It speaks, in ${first ? `the voice ${first.name}` : 'the built-in voice'}.`,
    );
  }
  try {
    return await Promise.all(configuration.settings.station.languages.map(speak));
  } finally {
    await renderer.close();
  }
};
