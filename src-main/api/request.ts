// What routes take from a request, and how they refuse one.
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';

export class HttpError extends Error {
  readonly statusCode: number;

  constructor(statusCode: number, message: string) {
    super(message);
    this.statusCode = statusCode;
  }
}

/** Null is no refusal, and gives an empty answer. */
export function unlessRefused(refusal: string | null, status = 409): object {
  if (refusal) throw new HttpError(status, refusal);
  return {};
}

export function idIn({ params }: FastifyRequest): number {
  return z.object({ id: z.coerce.number().int() }).parse(params).id;
}

export function nameIn({ params }: FastifyRequest): string {
  return z.object({ name: z.string() }).parse(params).name;
}

export function bytesIn({ body }: FastifyRequest): Buffer {
  return body instanceof Buffer ? body : Buffer.alloc(0);
}
