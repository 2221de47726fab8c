import { SeamendError } from '@seamend/core/contracts';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { HTTP_STATUSES } from '../http-errors.ts';
import type { Caller } from './caller.ts';
import { renderSignInPage } from './sign-in-page.ts';
import type { Token } from './token.ts';

const FORM_BYTES = 8192;

export const askToSignIn = (reply: FastifyReply, refusal?: SeamendError): FastifyReply =>
  reply
    .code(refusal ? (HTTP_STATUSES[refusal.code] ?? 401) : 401)
    .header('cache-control', 'no-store')
    .type('text/html; charset=utf-8')
    .send(renderSignInPage(refusal?.message));

function refuseUnstored(cause: unknown): never {
  throw new SeamendError(
    'write-failure',
    'You are signed out only until the server restarts, since its disk could not record it. Tell whoever runs it.',
    { cause },
  );
}

/** Signing in and out are forms sent to the page’s own address, which is then the cookie’s path. */
export async function addSignInRoutes(
  app: FastifyInstance,
  token: Token,
  identify: (request: FastifyRequest) => Caller,
): Promise<void> {
  await app.register((scope, _, done) => {
    scope.addContentTypeParser(
      'application/x-www-form-urlencoded',
      { parseAs: 'string' },
      (_, text, parsed) => parsed(null, new URLSearchParams(text as string)),
    );
    scope.post('/', { bodyLimit: FORM_BYTES }, async (request, reply) => {
      const form = request.body instanceof URLSearchParams ? request.body : new URLSearchParams();
      try {
        const cookie = form.has('leave')
          ? await token.signOut(request.raw, identify(request)).catch(refuseUnstored)
          : token.signIn(form.get('token') ?? '', request.raw, identify(request));
        if (cookie) reply.header('set-cookie', cookie);
        return await reply.redirect('./', 303);
      } catch (error) {
        if (error instanceof SeamendError) return askToSignIn(reply, error);
        throw error;
      }
    });
    done();
  });
}
