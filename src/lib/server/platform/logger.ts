import { fstatSync } from 'node:fs';
import { pino, type DestinationStream, type Logger } from 'pino';
import { withoutSecrets } from './secrets';
import type { Settings } from './settings';

export type { Logger };

/** On a full disk, pino's own writer throws, and then retries for ever. Node's only loses the line. */
function standardOutput(): DestinationStream | undefined {
	return fstatSync(1).isFile() ? process.stdout : undefined;
}

export function createLogger(level: Settings['LOG_LEVEL'], output?: DestinationStream): Logger {
	return pino(
		{
			level,
			base: undefined,
			messageKey: 'message',
			timestamp: () => `,"timestamp":"${new Date().toISOString()}"`,
			formatters: { level: (label) => ({ level: label.toUpperCase() }) },
			// People paste links and keys into the wrong places, and errors quote them.
			hooks: { streamWrite: withoutSecrets },
			// The driver hangs its whole client, password included, on a connection error.
			redact: { paths: ['err.client', 'err.upstream'], remove: true }
		},
		output ?? standardOutput()
	);
}
