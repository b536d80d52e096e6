import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { MAX_CERTIFICATE_FILE_BYTES } from '../trust/certificate-file.ts';
import type { Outcome, TrustStore } from '../trust/store.ts';
import type { TrustChange } from '../trust/view.ts';
import { bytesIn, HttpError, idIn } from './request.ts';

const STATUS = { unknown: 404, input: 400, disk: 500 } as const;

const certificatePath = z.object({ id: z.coerce.number().int(), fingerprint: z.string() });

function changeOf(outcome: Outcome): TrustChange {
  if (!outcome.ok) throw new HttpError(STATUS[outcome.fault], outcome.reason);
  return { certificates: outcome.certificates };
}

export function trustRoutes(app: FastifyInstance, store: () => TrustStore): void {
  app.get('/api/trust', () => store().view());

  app.post('/api/trust/:id/certificates', { bodyLimit: MAX_CERTIFICATE_FILE_BYTES }, (request) => {
    return changeOf(store().add(idIn(request), bytesIn(request), request.caller.name));
  });

  app.delete('/api/trust/:id/certificates/:fingerprint', (request) => {
    const { id, fingerprint } = certificatePath.parse(request.params);
    return changeOf(store().remove(id, fingerprint, request.caller.name));
  });
}
