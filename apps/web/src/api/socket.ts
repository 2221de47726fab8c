import {
  maxOptionBytes,
  optionsTooLong,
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

/** `connections` counts the connections so far: whatever follows the server starts again with each. */
export const useConnection = create(() => ({ isLost: false, connections: 0 }));

socket.on('connect', () =>
  useConnection.setState(({ connections }) => ({ isLost: false, connections: connections + 1 })),
);
socket.on('disconnect', () => useConnection.setState({ isLost: true }));
socket.on('connect_error', () => useConnection.setState({ isLost: true }));

/** Every server accepts this many bytes of options, whatever its limits. */
const SAFE_BYTES = maxOptionBytes({ maxTextMb: 0 });

/** Refuses more text than the server takes in one request. Only long text needs a look at the limit. */
export async function checkTextSize(subject: string, bytes: number): Promise<void> {
  if (bytes <= SAFE_BYTES) return;
  const most = (await ask('setup', {})).maxOptionBytes;
  if (bytes > most) throw optionsTooLong(subject, most);
}

/** Asks the server. If the connection drops first, it asks again once that is back. */
export async function ask<Name extends Topic>(
  topic: Name,
  question: Question<Name>,
): Promise<Answer<Name>> {
  // A message that is far too long would drop the connection, and be sent again for ever.
  const { length } = JSON.stringify(question);
  if (length > SAFE_BYTES) await checkTextSize('The form', length);
  const reply = await socket.emitWithAck<Topic>(topic, question).catch(() => undefined);
  if (!reply) return ask(topic, question);
  if ('error' in reply) throw SeamendError.from(reply.error);
  return reply.answer as Answer<Name>;
}
