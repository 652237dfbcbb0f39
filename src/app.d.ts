import type { Access as Audience } from '$lib/contract/me';
import type { Application } from '$lib/server/application';
import type { Caller } from '$lib/server/engine/operations/submit';
import type { Translate } from '$lib/server/platform/catalogue';
declare global {
	namespace App {
		/** Lets `ui/`, which imports no contract, name the roles. */
		type Access = Audience;

		interface Locals extends Caller {
			app: Application;
			translate: Translate;
			thrown?: unknown;
		}
	}
}

export {};
