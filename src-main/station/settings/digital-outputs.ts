// Keeps the sound outputs of EAS+ apart from the one that carries the station's activations.
import type { z } from 'zod';
import { soundOutputsOf } from '../../../drivers/easplus/output/settings.ts';
import type { DeviceSettings } from '../../../drivers/registry.ts';
import { analogClash, mayBeOneCard } from '../../audio/card/device-names.ts';

export function checkDigitalOutputs(
  { audio, devices }: { audio: { output: string }; devices: readonly DeviceSettings[] },
  context: z.RefinementCtx,
): void {
  const taken: string[] = [];
  for (const [index, device] of devices.entries()) {
    if (device.type !== 'easplus') continue;
    for (const output of soundOutputsOf(device)) {
      const isTaken = taken.some((other) => mayBeOneCard(output, other));
      const clash = isTaken ? 'it is already in use' : analogClash(output, audio.output);
      taken.push(output);
      if (!clash) continue;
      const message = `should not use the sound output "${output}": ${clash}`;
      context.addIssue({ code: 'custom', path: ['devices', index], message });
    }
  }
}
