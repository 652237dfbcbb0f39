import { z } from 'zod';
import { toStorable } from '$lib/contract/fields';
import type { ErrorCode } from '$lib/server/platform/catalogue';
import { chunks } from '$lib/server/platform/chunks';
import { AppError } from '$lib/server/platform/errors';
import {
	Service,
	type CallContext,
	type ServiceRequest
} from '$lib/server/platform/service-client';
import { ServiceFault } from '$lib/server/platform/service-fault';

const TIMEOUT_MS = 3_000;
const PAGE_TIMEOUT_MS = 10_000;
const PAGE_SIZE = 1_000;
const BATCH_SIZE = 100;

const storable = z.string().overwrite(toStorable);
const sharedTag = z.object({
	id: storable.min(1).max(255),
	text: storable,
	description: storable.nullish().transform((text) => text ?? ''),
	occ_lock: z
		.int()
		.nullish()
		.transform((lock) => lock ?? 0)
});
const tagList = z
	.array(sharedTag)
	.nullable()
	.transform((tags) => tags ?? []);
const oneTag = z.object({ data: sharedTag });
const oneTagOrNone = z.object({ data: sharedTag.nullish() });
const someTags = z.object({ data: tagList.optional() });
const pageOfTags = z.object({
	data: tagList.optional(),
	page: z.object({ number: z.int(), size: z.int(), total_records: z.int() })
});

export type SharedTag = z.output<typeof sharedTag>;
type Wording = Pick<SharedTag, 'text' | 'description'>;

/** The TAG service's routes, for one caller. */
export class TagClient {
	readonly #service: Service;

	constructor(
		address: string,
		private readonly context: CallContext
	) {
		this.#service = new Service('TAG', address);
	}

	/** Pages shift while others write, so a tag that is missing here may still exist. */
	async *pages(size = PAGE_SIZE): AsyncGenerator<{ tags: SharedTag[]; total: number }> {
		for (let number = 1; ; number++) {
			const path = `/tag?page=${number}&size=${size}&sort=text,asc`;
			const request = { method: 'GET', path, timeoutMs: PAGE_TIMEOUT_MS, isSafe: true };
			const { data = [], page } = await this.#service.read(this.context, request, pageOfTags);
			yield { tags: data, total: page.total_records };
			// The service may cap the size, so its own figures decide where the list ends.
			const isLast =
				page.number !== number || number * Math.min(page.size, data.length) >= page.total_records;
			if (data.length === 0 || isLast) return;
		}
	}

	/** In any order, and without the unknown ones. */
	async find(by: 'id' | 'text', wanted: string[]): Promise<SharedTag[]> {
		const found: SharedTag[] = [];
		for (const body of chunks(wanted, BATCH_SIZE)) {
			const request = { method: 'POST', path: `/tag/batch/get/${by}`, body };
			const tags = (await this.#lookUp(request, someTags))?.data;
			found.push(...(tags ?? (by === 'id' ? await this.#findEach(body) : [])));
		}
		return found;
	}

	/** A reply with no list in it is too little reason to retire a hundred tags. */
	async #findEach(ids: string[]): Promise<SharedTag[]> {
		const found: SharedTag[] = [];
		for (const id of ids) {
			const reply = await this.#lookUp({ method: 'GET', path: pathOf(id) }, oneTagOrNone);
			if (reply?.data) found.push(reply.data);
		}
		// A gateway that has lost the service answers 404 to everything. Then the list fails too.
		if (found.length < ids.length) await this.pages(1).next();
		return found;
	}

	/** Undefined for a 404. */
	#lookUp<Reply>(
		request: Pick<ServiceRequest, 'method' | 'path' | 'body'>,
		schema: z.ZodType<Reply>
	): Promise<Reply | undefined> {
		return this.#service
			.read(this.context, { ...request, timeoutMs: TIMEOUT_MS, isSafe: true }, schema)
			.catch((error) => {
				if (error instanceof ServiceFault && error.exchange.status === 404) return undefined;
				throw error;
			});
	}

	create({ text, description }: Wording): Promise<SharedTag> {
		return this.#write('POST', '/tag', { text, description });
	}

	update({ id, text, description, occ_lock }: SharedTag): Promise<SharedTag> {
		return this.#write('PATCH', pathOf(id), { text, description, occ_lock });
	}

	async delete(id: string): Promise<void> {
		const request = { method: 'DELETE', path: pathOf(id), timeoutMs: TIMEOUT_MS, isSafe: false };
		await this.#service.call(this.context, request, (response) => response.text());
	}

	async #write(method: string, path: string, body: unknown): Promise<SharedTag> {
		const request = { method, path, body, timeoutMs: TIMEOUT_MS, isSafe: false };
		return (await this.#service.read(this.context, request, oneTag)).data;
	}
}

function pathOf(id: string): string {
	return `/tag/id/${encodeURIComponent(id)}`;
}

/** Goes by the status alone, because TAG's errors come in several forms and some have no code. */
export function translateTagFault(error: unknown): unknown {
	if (!(error instanceof ServiceFault)) return error;
	return new AppError(codeFor(error)).causedBy(error.exchange);
}

function codeFor({ kind, isTransient, exchange: { status = 0 } }: ServiceFault): ErrorCode {
	if (isTransient) return 'TAG_SERVICE_UNAVAILABLE';
	if (status === 401 || status === 403) return 'TAG_SERVICE_DENIED';
	if (status === 409) return 'TAG_SERVICE_CONFLICT';
	return kind === 'refused' && (status === 400 || status === 422)
		? 'TAG_SERVICE_REFUSED'
		: 'TAG_SERVICE_FAILED';
}
