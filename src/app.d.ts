import type { IncomingMessage } from 'node:http';
import type { Access as Audience } from '$lib/contract/me';
import type { Application } from '$lib/server/application';
import type { Caller } from '$lib/server/engine/operations/submit';
import type { Listener } from '$lib/server/insight/events/event-stream';
import type { Translate } from '$lib/server/platform/catalogue';
declare global {
	namespace App {
		/** Lets `ui/`, which imports no contract, name the roles. */
		type Access = Audience;

		interface Locals extends Caller, Listener {
			app: Application;
			translate: Translate;
			thrown?: unknown;
		}

		/** From adapter-node. The development server gives none. */
		interface Platform {
			req: IncomingMessage;
		}
	}
}

export {};
