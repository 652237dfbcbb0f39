import type { Application } from '$lib/server/application';
import type { Caller } from '$lib/server/operations/submit';
import type { CallContext } from '$lib/server/upstream/service';

declare global {
	namespace App {
		interface Locals extends Caller, CallContext {
			app: Application;
			thrown?: unknown;
		}
	}
}

export {};
