import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import type { SignInKind } from '$lib/contract/me';
import { listPeople } from './access/accounts/people';
import { requireStanding } from './access/accounts/standing';
import { adoptLocalData } from './access/adopt-local-data';
import {
	identifyByInvitation,
	identifyKeysOr,
	identifyLocally,
	tokenOfKey,
	type Identify
} from './access/identity';
import { SignIns, tokenHasEnded } from './access/sign-ins';
import { domainWith } from './domain';
import { Worker } from './engine/operations/worker';
import { Remotes } from './exchange/sync/remotes';
import { WaitingItems } from './exchange/sync/push/waiting';
import { PullTimer } from './exchange/sources/timer';
import { WITHOUT_CALLS, withoutService } from './exchange/tag-service/sync/offline-hooks';
import { TagServiceSync } from './exchange/tag-service/sync/tag-service-sync';
import { DuplicateFinder } from './insight/duplicates/finder';
import { EndedOperations } from './insight/events/ended-operations';
import { ItemIndex } from './insight/item-search/item-index';
import { NameIndex } from './insight/suggestions/name-index';
import { ExampleIndex } from './insight/tagger/example-index';
import { provideBuiltinTags } from './library/tags/builtin';
import { LOCAL_ADMINISTRATOR } from './platform/actor';
import { loadMessages, type Translate } from './platform/catalogue';
import { connect, type Database } from './platform/database';
import { DatabaseDisk } from './platform/disk';
import { AppError } from './platform/errors';
import type { Logger } from './platform/logger';
import { migrate } from './platform/migrate';
import { MinuteCounts } from './platform/minute-counts';
import { warningsAbout, type Settings } from './platform/settings';
import { signInKindOf } from './platform/sign-in-settings';
import { cannotOpen, StartupError } from './platform/startup-error';
import { TraceRecorder } from './support/recorder';

const READ_CONNECTIONS = 10;
const WORK_CONNECTIONS = 10;
const RENEWAL_CONNECTIONS = 4;
/** After this, an operation still under way is left to resume at the next start. */
const SHUTDOWN_GRACE_MS = 3_000;
const READINESS_TIMEOUT_MS = 3_000;

/** The long-lived parts of one server process. */
export class Application {
	readonly db: Database;
	readonly worker: Worker;
	readonly translate: Translate;
	readonly tagService: TagServiceSync | undefined;
	readonly nameIndex = new NameIndex();
	readonly traces: TraceRecorder;
	readonly minuteCounts = new MinuteCounts();
	readonly duplicates = new DuplicateFinder(this.nameIndex);
	readonly exampleIndex = new ExampleIndex(this.nameIndex);
	readonly itemIndex = new ItemIndex();
	readonly endedOperations: EndedOperations;
	readonly remotes: Remotes;
	readonly waitingItems = new WaitingItems();
	readonly pullTimer: PullTimer;
	readonly signInKind: SignInKind;
	/** Only with OpenID Connect. */
	readonly signIns: SignIns | undefined;
	readonly identify: Identify;
	readonly #pools: Database[] = [];
	readonly #preparedTenants = new Set<string>();

	private constructor(
		readonly settings: Settings,
		readonly log: Logger,
		readonly disk: DatabaseDisk
	) {
		const { DATABASE_URL: url, DATABASE_SCHEMA: schema } = settings;
		if (!url) throw new StartupError('Start Tagwright with npm start, or set DATABASE_URL.');
		this.translate = loadMessages(settings.MESSAGES_FILE);
		const openPool = (size: number): Database => {
			const pool = connect({ url, schema, log }, size);
			this.#pools.push(pool);
			return pool;
		};
		this.db = openPool(READ_CONNECTIONS);
		this.endedOperations = new EndedOperations(this.db, log);
		this.traces = new TraceRecorder(connect({ url, schema, log }, 1), settings, log);
		const { db, translate, traces } = this;
		this.signIns = settings.IAM_URL
			? new SignIns(settings, db, openPool(RENEWAL_CONNECTIONS))
			: undefined;
		this.signInKind = signInKindOf(settings);
		this.identify = this.signIns
			? identifyKeysOr(this.signIns.identify, settings)
			: (settings.SIGN_IN ? identifyByInvitation : identifyLocally)(settings);
		const tokenOfNobody = async (): Promise<string | undefined> =>
			this.signIns ? tokenHasEnded() : settings.SERVICE_TOKEN;
		this.remotes = new Remotes(settings, async ({ token, ...context }) => {
			if (this.signIns && (!token || token === tokenOfNobody || token === tokenOfKey)) return;
			// Its failure is shown on the TAG page. Ids that stay unknown are listed, and left in the source.
			await this.tagService?.syncNow({ ...context, token: token ?? tokenOfNobody }).catch(() => {});
		});
		const worker = new Worker(domainWith(this.remotes), {
			db,
			workDb: openPool(WORK_CONNECTIONS),
			claimDb: openPool(1),
			disk,
			log,
			translate,
			traces,
			requireStanding: (actor) => requireStanding(db, actor),
			hookFor: (operation, { log, trace }, token = tokenOfNobody) =>
				this.tagService?.hookFor(operation, {
					correlationId: operation.correlation_id,
					log,
					trace,
					token
				}) ?? withoutService(operation.kind),
			hookForPreview: (kind) => (this.tagService ? WITHOUT_CALLS : withoutService(kind))
		});
		this.worker = worker;
		this.pullTimer = new PullTimer(worker, tokenOfNobody);
		const address = settings.TAG_URL;
		this.tagService = address ? new TagServiceSync({ address, db, worker, translate }) : undefined;
	}

	static async open(
		settings: Settings,
		log: Logger,
		disk = new DatabaseDisk()
	): Promise<Application> {
		const application = new Application(settings, log, disk);
		try {
			await migrate(application.db, settings.DATABASE_SCHEMA);
			const heir = settings.IAM_URL && settings.IAM_LOCAL_TENANT;
			if (heir) await adoptLocalData(application.db, heir);
			const team = { db: application.db, tenantId: LOCAL_ADMINISTRATOR.tenantId };
			if (application.signInKind === 'none' && (await listPeople(team)).length > 0)
				log.warn(
					'This store has invited people, but without SIGN_IN=invitations every caller is the administrator.'
				);
		} catch (error) {
			await application.close();
			throw error instanceof StartupError ? error : cannotOpen(error);
		}
		for (const warning of warningsAbout(settings)) log.warn(warning);
		application.worker.start();
		application.traces.start();
		application.pullTimer.start();
		return application;
	}

	async prepareTenant(tenantId: string): Promise<void> {
		if (this.#preparedTenants.has(tenantId)) return;
		await provideBuiltinTags({ db: this.db, tenantId });
		this.#preparedTenants.add(tenantId);
	}

	/** Resolves when the store answers and has room, and rejects when it does not. */
	async checkReady(): Promise<void> {
		if (this.worker.isWaitingForSpace() || (await this.disk.isFull()))
			throw new AppError('OUT_OF_DISK_SPACE');
		const timeOut = sleep(READINESS_TIMEOUT_MS, null, { ref: false }).then(() => {
			throw Object.assign(new Error('The database did not answer'), { code: 'ETIMEDOUT' });
		});
		await Promise.race([sql`select from module_info limit 1`.execute(this.db), timeOut]);
	}

	async close(): Promise<void> {
		this.endedOperations.stop();
		this.pullTimer.stop();
		const closed = Promise.resolve(this.tagService?.idle())
			.then(() => this.worker.stop())
			.then(() => Promise.all([...this.#pools.map((pool) => pool.destroy()), this.traces.close()]));
		await Promise.race([closed, sleep(SHUTDOWN_GRACE_MS, null, { ref: false })]);
	}
}
