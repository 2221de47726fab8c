import type { IncomingMessage } from 'node:http';

/** A sender that has been answered may go on for this long, as nginx allows by default. */
const MAX_DRAIN_MS = 30_000;
/** It is cut off sooner if it sends less than so many bytes in so long. */
const [MIN_BYTES, INTERVAL_MS] = [4096, 5000];

/**
 * Reads and discards the rest of a request that is being answered early. Many clients, such as
 * Python's urllib, send their whole body before they read, and would meet a broken pipe in place of
 * the answer if the connection were closed first. Call it before the answer is sent.
 */
export function drainBody(request: IncomingMessage): void {
  const { socket } = request;
  if (socket.destroyed) return;
  // Node calls this as soon as it has sent an answer on a connection that is not kept alive.
  const destroySoon = socket.destroySoon.bind(socket);
  let isClosing = false;
  socket.destroySoon = () => {
    isClosing = true;
  };

  let seenBytes = socket.bytesRead;
  const deadline = setTimeout(() => socket.destroy(), MAX_DRAIN_MS);
  const rateCheck = setInterval(() => {
    if (socket.bytesRead - seenBytes < MIN_BYTES) socket.destroy();
    seenBytes = socket.bytesRead;
  }, INTERVAL_MS);
  const finish = (): void => {
    clearTimeout(deadline);
    clearInterval(rateCheck);
    socket.off('close', finish);
    socket.destroySoon = destroySoon;
    if (isClosing) destroySoon();
  };
  socket.once('close', finish);
  request.once('end', finish).unpipe().resume();
}
