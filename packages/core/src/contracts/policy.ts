import { z } from 'zod';
import type { Limits } from './limits.ts';
import { option } from './option-table.ts';

const list = (): z.ZodOptional<z.ZodString> => z.string().optional();

/** These options say who may use a server. Lists have commas between their entries. */
export const accessOptions = z.object({
  token: option(z.string().optional(), {
    group: 'Access',
    label: 'Token',
    help: 'A secret that every user must give. Other users of this machine can see a flag, so prefer SEAMEND_TOKEN.',
  }),
  allowHosts: option(list(), {
    group: 'Access',
    label: 'Host names',
    help: 'The names by which users reach the server, such as seamend.example.org or *.example.org. Addresses and localhost always work.',
  }),
  allowOrigins: option(list(), {
    group: 'Access',
    label: 'Other sites',
    help: 'Other sites whose pages may call the server, such as https://portal.example.org.',
  }),
  trustProxy: option(list(), {
    group: 'Access',
    label: 'Trusted proxies',
    help: 'The addresses or ranges of reverse proxies, whose X-Forwarded headers are believed.',
  }),
});

/** This option says where a server's jobs may fetch from. */
export const reachOptions = z.object({
  allowFetch: option(list(), {
    group: 'Access',
    label: 'Fetch from',
    help: 'Ranges that URLs may lead to besides public addresses, such as 10.1.0.0/16; or any, public or none. The default is any for a server that only this machine can reach, and otherwise public.',
  }),
});

export type AccessOptions = z.output<typeof accessOptions>;
export type ReachOptions = z.output<typeof reachOptions>;

/** A policy holds the rules for all the work in a server's thread, as plain data. */
export interface Policy {
  limits: Limits;
  /** The addresses that may be fetched, as `any`, `public` or ranges. */
  reach: readonly string[];
  /** The server's own folders, which no message to a user may name. */
  privateFolders: readonly string[];
}
