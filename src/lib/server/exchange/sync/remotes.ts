import { setTimeout as sleep } from 'node:timers/promises';
import { quoted } from '$lib/contract/wording';
import type { ExternalCallContext } from '$lib/server/engine/operations/kind';
import { AppError } from '$lib/server/platform/errors';
import type { Settings } from '$lib/server/platform/settings';
import { signInKindOf } from '$lib/server/platform/sign-in-settings';
import type { ConnectorContext, Remote } from '../connectors/connector';
import type { Transfer } from '../connectors/file/connector';
import { CONNECTORS } from '../connectors/registry';
import { memoryOf } from './memory';
import { Passwords } from './passwords';
import { Questions } from './questions';
import { namingOf, type StoredSource } from './stored-source';

/** A long wait still sees a cancel this soon. */
const WAIT_STEP_MS = 200;

export type SourceCallContext = Omit<ExternalCallContext, 'checkpoint' | 'token'> &
	Partial<Pick<ExternalCallContext, 'checkpoint'>> & { isDownload?: boolean };

/** A source that is ready to be called, with what its connector says along the way. */
export interface OpenSource {
	remote: Remote;
	questions: Questions;
	warnings: Set<string>;
	hasTagService: boolean;
}

/** Opens sources, under the operator's rules for addresses and passwords. */
export class Remotes {
	readonly passwords: Passwords;

	constructor(
		private readonly settings: Settings,
		/** Catches up with the TAG service, whose newest ids a source may already use. */
		private readonly syncTags: (context: ExternalCallContext) => Promise<void>
	) {
		this.passwords = new Passwords(settings.SECRET_KEY);
	}

	async open(
		context: ExternalCallContext,
		source: StoredSource,
		transfer?: Transfer
	): Promise<OpenSource> {
		const password = await this.passwords.read(context.db, source);
		if (namingOf(source) === 'tag_ids') await this.syncTags(context);
		const settings = { ...source.settings, password, ...transfer, scope: context, source };
		return this.openWith({ ...context, isDownload: !!transfer?.download }, source, settings);
	}

	/** For settings that are not the stored ones, or not stored yet. */
	openWith(calling: SourceCallContext, source: StoredSource, settings: object): OpenSource {
		const [questions, warnings] = [new Questions(source), new Set<string>()];
		const remote = CONNECTORS[source.kind].open(settings, {
			...this.contextFor(calling, source.key),
			ask: (question) => questions.ask(question),
			warn: (sentence) => void warnings.add(sentence)
		});
		return { remote, questions, warnings, hasTagService: !!this.settings.TAG_URL };
	}

	/** On its own, this serves a first look, which takes each proposed answer and records nothing. */
	contextFor(calling: SourceCallContext, sourceKey = 0): ConnectorContext {
		const { actor, correlationId, log, trace } = calling;
		return {
			...{ correlationId, log, trace, actorId: actor.id },
			tenantId: this.settings.IAM_URL ? actor.tenantId : undefined,
			mayReadFiles: signInKindOf(this.settings) === 'none',
			requireHost: (host, port) => this.#requireHost(host, port),
			ask: ({ proposed }) => proposed,
			warn() {},
			wait: (milliseconds) => wait(calling, sourceKey, milliseconds),
			memory: memoryOf(calling.db, sourceKey, {
				isReadOnly: !calling.operation && !calling.isDownload
			})
		};
	}

	#requireHost(host: string, port: number): void {
		const allowed = this.settings.SOURCE_HOSTS;
		const bare = host.toLowerCase().replace(/[[\]]/g, '');
		// An IPv6 address takes a port only inside brackets.
		const withPort = `${host.includes(':') ? `[${bare}]` : bare}:${port}`;
		const isListed = allowed.some(
			(entry) => entry === withPort || entry.replace(/^\[(.*)\]$/, '$1') === bare
		);
		if (signInKindOf(this.settings) !== 'none' && !isListed)
			throw new AppError('SOURCE_HOST_NOT_ALLOWED', { host: quoted(host) });
	}
}

async function wait(
	{ db, checkpoint }: SourceCallContext,
	key: number,
	milliseconds: number
): Promise<void> {
	const show = (waiting_until: Date | null): Promise<unknown> =>
		db.updateTable('source').set({ waiting_until }).where('key', '=', key).execute();
	const until = Date.now() + milliseconds;
	await show(new Date(until));
	try {
		while (Date.now() < until) {
			await sleep(Math.min(WAIT_STEP_MS, until - Date.now()));
			await checkpoint?.();
		}
	} finally {
		await show(null);
	}
}
