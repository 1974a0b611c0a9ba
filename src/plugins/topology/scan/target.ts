import type { CustomFields } from '../network/model';

/** Whom to log in as. */
export interface Credentials {
  username?: string;
  password?: string;
  keyFile?: string;
  passphrase?: string;
}

/** An SSH server, and the login there. */
export interface SshHost extends Credentials {
  host: string;
  port: number;
  legacySsh: boolean;
  /** What its key is recorded under, if not its address. */
  hostKeyAlias?: string;
}

/** An SSH server that passes connections on. */
export interface JumpHost extends Credentials {
  host: string;
  port?: number;
}

export interface Login extends Credentials {
  port: number;
  enableSecret?: string;
  legacySsh: boolean;
  /** The way to the device, from the nearest. */
  jumpHosts?: JumpHost[];
  /** For jump hosts that have no login of their own. */
  jumpLogin?: Credentials;
}

/** A device to scan. */
export interface Target extends Login, SshHost {
  name: string;
  platform?: string;
  site?: string;
  role?: string;
  customFields?: CustomFields;
  /** Why it cannot be scanned, if that is known beforehand. */
  failure?: string;
}

export const MAX_DEVICES = 10_000;
