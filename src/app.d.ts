import type { IncomingMessage } from 'node:http';
import type { Access as Audience } from '$lib/contract/me';
import type { Api as Endpoints } from '$lib/server/api/endpoints';
import type { RouteMatch } from '$lib/server/api/router';
import type { Application } from '$lib/server/application';
import type { Caller } from '$lib/server/engine/operations/submit';
import type { Listener } from '$lib/server/insight/events/event-stream';
import type { Translate } from '$lib/server/platform/catalogue';
declare global {
	namespace App {
		/** Lets `ui/`, which imports no contract, name the roles. */
		type Access = Audience;

		/** Lets the browser's client know the endpoints, though it may import nothing of the server. */
		type Api = Endpoints;

		interface Locals extends Caller, Listener {
			app: Application;
			translate: Translate;
			match?: RouteMatch;
			thrown?: unknown;
		}

		/** From adapter-node. The development server gives none. */
		interface Platform {
			req: IncomingMessage;
		}
	}
}

export {};
