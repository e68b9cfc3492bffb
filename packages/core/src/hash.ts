import { createHash } from 'node:crypto';

/** SHA-256, in base64url. */
export const hashBytes = (data: Uint8Array | string): string => createHash('sha256').update(data).digest('base64url');
