import type { SourceMapping } from '$lib/contract/source-mapping';
import { quoted } from '$lib/contract/wording';
import type { Errand } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import type { Settings } from '$lib/server/platform/settings';
import { Passwords } from './passwords';
import { postgresRemote } from './postgres/remote';
import type { Remote, Visit } from './remote';
import { namingOf, type StoredSource } from './stored-source';
import { wordpressRemote } from './wordpress/remote';

export type Visitor = Pick<Errand, 'db' | 'actor' | 'correlationId' | 'log' | 'trace'>;

/** Opens sources, under the operator's rules for addresses and passwords. */
export class Connector {
	readonly passwords: Passwords;
	readonly hasTagService: boolean;

	constructor(
		private readonly settings: Settings,
		/** Catches up with the TAG service, whose newest ids a source may already use. */
		private readonly syncTags: (errand: Errand) => Promise<void>
	) {
		this.passwords = new Passwords(settings.SECRET_KEY);
		this.hasTagService = !!settings.TAG_URL;
	}

	visit({ actor, correlationId, log, trace }: Visitor): Visit {
		const { IAM_URL: hasSignIn, SOURCE_HOSTS: allowed } = this.settings;
		const bare = (host: string): string => host.toLowerCase().replace(/[[\]]/g, '');
		return {
			...{ correlationId, log, trace, actorId: actor.id },
			tenantId: hasSignIn ? actor.tenantId : undefined,
			requireHost(host, port) {
				// An IPv6 address takes a port only inside brackets.
				const withPort = `${host.includes(':') ? `[${bare(host)}]` : bare(host)}:${port}`;
				const isListed = allowed.some(
					(entry) => entry === withPort || entry.replace(/^\[(.*)\]$/, '$1') === bare(host)
				);
				if (hasSignIn && !isListed)
					throw new AppError('SOURCE_HOST_NOT_ALLOWED', { host: quoted(host) });
			}
		};
	}

	async open(errand: Errand, source: StoredSource): Promise<Remote> {
		const password = await this.passwords.read(errand.db, source);
		const [url, visit] = [source.url as string, this.visit(errand)];
		if (source.kind === 'wordpress')
			return wordpressRemote(
				{ url, user: source.user_name as string, password: password ?? '' },
				visit
			);
		if (namingOf(source) === 'tag_ids') await this.syncTags(errand);
		return postgresRemote({ url, password }, source.mapping as SourceMapping, visit);
	}
}
