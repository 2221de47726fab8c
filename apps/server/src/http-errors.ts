import { messageOf, reportOf, type ErrorCode } from '@seamend/core/contracts';
import type { FastifyReply } from 'fastify';

/** Any other code is the request's fault, and gets 400. */
const STATUS_OF: Partial<Record<ErrorCode, number>> = {
  'not-found': 404,
  'not-ready': 409,
  'too-large': 413,
  internal: 500,
  'write-failure': 507,
};

/** Answers with `{error}`, whose message is one sentence. */
export function refuse(reply: FastifyReply, error: unknown): FastifyReply {
  // Fastify's own errors carry a status: the request was not understood.
  const { statusCode = 500 } = error as { statusCode?: number };
  if (statusCode < 500) {
    const message = `The request was refused: ${messageOf(error).replace(/\.$/, '')}.`;
    const code = statusCode === 413 ? 'too-large' : 'invalid-option';
    return reply.code(statusCode).send({ error: { code, message } });
  }
  const report = reportOf(error);
  if (report.code === 'internal') console.error(error);
  return reply.code(STATUS_OF[report.code] ?? 400).send({ error: report });
}
