import { pino, type DestinationStream, type Logger } from 'pino';
import type { Settings } from './settings';

export type { Logger };

export function createLogger(level: Settings['LOG_LEVEL'], output?: DestinationStream): Logger {
	return pino(
		{
			level,
			base: undefined,
			messageKey: 'message',
			timestamp: () => `,"timestamp":"${new Date().toISOString()}"`,
			formatters: { level: (label) => ({ level: label.toUpperCase() }) },
			// The driver hangs its whole client, password included, on a connection error.
			redact: { paths: ['err.client', 'err.upstream'], remove: true }
		},
		output
	);
}
