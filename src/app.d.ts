import type { Application } from '$lib/server/application';
import type { Caller } from '$lib/server/operations/submit';
import type { Logger } from '$lib/server/platform/logger';

declare global {
	namespace App {
		interface Locals extends Caller {
			app: Application;
			log: Logger;
			thrown?: unknown;
		}
	}
}

export {};
