/**
 * Keeps the tests, and every process that they start, away from a proxy that the developer's
 * environment names. It would otherwise be sent their requests for loopback.
 */
export function forgetProxies(): void {
  for (const name of Object.keys(process.env)) {
    if (/^(https?|all|no)_proxy$/i.test(name)) Reflect.deleteProperty(process.env, name);
  }
}
