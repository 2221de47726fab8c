import {
  SeamendError,
  type Announcements,
  type Answers,
  type Question,
  type Reply,
  type Topic,
} from '@seamend/core/contracts';
import { io, type Socket } from 'socket.io-client';
import { create } from 'zustand';

export type Answer<Asked extends Topic> = Answers<ArrayBuffer>[Asked];
type Asked = Record<Topic, (question: unknown, reply: (reply: Reply<unknown>) => void) => void>;

export const socket: Socket<Announcements<ArrayBuffer>, Asked> = io({
  path: new URL('socket.io', document.baseURI).pathname,
  transports: ['websocket', 'polling'],
  tryAllTransports: true,
  reconnectionDelay: 500,
  reconnectionDelayMax: 3000,
});

/** `session` counts the connections so far: whatever follows the server starts again with each. */
export const useConnection = create(() => ({ isLost: false, session: 0 }));

socket.on('connect', () =>
  useConnection.setState(({ session }) => ({ isLost: false, session: session + 1 })),
);
socket.on('disconnect', () => useConnection.setState({ isLost: true }));
socket.on('connect_error', () => useConnection.setState({ isLost: true }));

/** Asks the server. If the connection drops first, it asks again once that is back. */
export async function ask<Name extends Topic>(
  topic: Name,
  question: Question<Name>,
): Promise<Answer<Name>> {
  const reply = await socket.emitWithAck<Topic>(topic, question).catch(() => undefined);
  if (!reply) return ask(topic, question);
  if ('error' in reply) throw SeamendError.from(reply.error);
  return reply.answer as Answer<Name>;
}
