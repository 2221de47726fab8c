import { readErrorMessage, toMessage, type ErrorCode, type Policy } from '@seamend/core/contracts';
import { maxOptionBytes, optionsTooLong } from '@seamend/core/contracts/limits';
import type { FastifyReply } from 'fastify';
import { describeFailure } from './failure.ts';

/** Any other code is the request's fault, and gets 400. */
export const HTTP_STATUSES: Partial<Record<ErrorCode, number>> = {
  unauthorised: 401,
  forbidden: 403,
  'not-found': 404,
  'not-ready': 409,
  'too-large': 413,
  'too-many-requests': 429,
  internal: 500,
  'write-failure': 507,
};

/** Answers with `{error}`, whose message is one sentence. */
export function sendError(reply: FastifyReply, error: unknown, policy: Policy): FastifyReply {
  // Fastify's own errors carry a status: the request was not understood.
  const { statusCode = 500 } = error as { statusCode?: number };
  if (statusCode === 413) {
    const { bodyLimit } = reply.request.routeOptions;
    const { template } =
      bodyLimit === maxOptionBytes(policy.limits)
        ? optionsTooLong('The request', bodyLimit)
        : { template: `The request passes the limit of ${bodyLimit} bytes for its route.` };
    return reply.code(statusCode).send({ error: { code: 'too-large', ...toMessage(template) } });
  }
  if (statusCode < 500) {
    const message = `The request was refused: ${readErrorMessage(error).replace(/\.$/, '')}.`;
    return reply.code(statusCode).send({ error: { code: 'invalid-option', message } });
  }
  const report = describeFailure(error, policy);
  if (report.code === 'internal') reply.log.error({ error: report }, 'request failed');
  return reply.code(HTTP_STATUSES[report.code] ?? 400).send({ error: report });
}
