// Zod would try `new Function` for its first schema, which the content security policy forbids.
import { config } from 'zod';

config({ jitless: true });
