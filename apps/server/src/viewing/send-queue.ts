import { SeamendError } from '@seamend/core/contracts';
import pLimit from 'p-limit';
import type { Socket } from 'socket.io';

/** This many messages at once keep a page that plays frames supplied. */
const MAX_CONCURRENT = 8;
const MAX_WAITING = 500;
/** The questions that wait may hold as many bytes as this many of the longest. */
const MAX_LONGEST_WAITING = 4;

/**
 * Makes large messages for one client only as fast as it takes them. For a client that has stopped
 * reading, the server then holds a few frames, however many it asks for.
 */
export class SendQueue {
  readonly #socket: Socket;
  readonly #limit = pLimit(MAX_CONCURRENT);
  readonly #waiters: (() => void)[] = [];
  readonly #maxHeldBytes: number;
  #heldBytes = 0;

  constructor(socket: Socket, maxQuestionBytes = Infinity) {
    this.#maxHeldBytes = MAX_LONGEST_WAITING * maxQuestionBytes;
    this.#socket = socket;
    const wake = (): void => this.#waiters.splice(0).forEach((resolve) => resolve());
    socket.conn.on('drain', wake);
    socket.on('disconnect', wake);
  }

  /**
   * @param send Makes a message, and hands it to the socket.
   * @param bytes The size of the question that it answers.
   */
  async enqueue<Result>(send: () => Promise<Result>, bytes = 0): Promise<Result> {
    if (this.#limit.pendingCount >= MAX_WAITING) {
      throw new SeamendError(
        'too-many-requests',
        `The limit of ${MAX_WAITING} questions that wait for their answers is reached.`,
      );
    }
    if (this.#heldBytes + bytes > this.#maxHeldBytes) {
      throw new SeamendError(
        'too-many-requests',
        `The limit of ${this.#maxHeldBytes} bytes of questions that wait for their answers is reached.`,
      );
    }
    this.#heldBytes += bytes;
    return this.#limit(async () => {
      await this.drained();
      return send();
    }).finally(() => (this.#heldBytes -= bytes));
  }

  /** Waits until all that was sent has been handed to the network. */
  async drained(): Promise<void> {
    const { writeBuffer } = this.#socket.conn as unknown as { writeBuffer: unknown[] };
    if (writeBuffer.length > 0 && this.#socket.connected) {
      await new Promise<void>((resolve) => this.#waiters.push(resolve));
    }
    if (!this.#socket.connected) throw new SeamendError('cancelled', 'The client has left.');
  }
}
