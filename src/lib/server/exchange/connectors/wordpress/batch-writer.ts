import { z } from '$lib/contract/zod';
import { chunks } from '$lib/server/platform/chunks';
import { succeeded, type Api } from './api';
import { faultIn } from './faults';
import { isRateLimited } from './rate-limit';
import { parseReply, errorIn, isSuccess, type Answer } from './reply';

export const WRITES_IN_A_BATCH = 25;
/** The statuses of a site with no batches or smaller ones, or of a firewall. No write was carried out. */
const BATCH_REJECTED = [400, 403, 404, 405, 406, 413, 501];
/** A plan outlasts a wait this short, which is no longer than a batch itself can take. */
const STILL_FRESH_MS = 5_000;

const batchReply = z.array(
	z.object({
		status: z.number(),
		body: z.unknown(),
		// PHP writes an empty map as a list.
		headers: z.object({ 'Retry-After': z.coerce.string() }).partial().catch({})
	})
);

export interface Write {
	method: 'POST' | 'DELETE';
	route: string;
	query: Record<string, string>;
	body?: unknown;
}

/** Has each write carried out at most once, in batches where the site takes them. */
export class BatchWriter {
	#hasBatches = true;

	constructor(private readonly api: Api) {}

	/** Each subject with the answer to its write, which is a success or WordPress's own refusal. */
	send<Subject>(
		subjects: Subject[],
		writeOf: (subject: Subject) => Write
	): Promise<[Subject, Answer][]> {
		return this.sendPlanned(subjects, async (part) => part.map((each) => [each, writeOf(each)]));
	}

	/** For writes that depend on what the site holds. They are planned again after a wait. */
	async sendPlanned<Subject>(
		subjects: Subject[],
		plan: (part: Subject[]) => Promise<[Subject, Write][]>
	): Promise<[Subject, Answer][]> {
		const answered: [Subject, Answer][] = [];
		for (const part of chunks(subjects, WRITES_IN_A_BATCH)) {
			for (let planned = await plan(part), waits = 0; planned.length > 0; waits++) {
				const { left, limit } = await this.#attempt(planned, answered);
				if (!limit) break;
				if (left.length < planned.length) waits = 0;
				const waited = await this.api.rateLimit.wait(limit, waits);
				// Under a very tight limit, planning would use up each turn that the write needs.
				const isFresh = waits > 0 && waited <= STILL_FRESH_MS;
				planned = isFresh ? left : await plan(left.map(([subject]) => subject));
			}
		}
		return answered;
	}

	/** Adds to `answered`, and gives what a rate limit has left over. */
	async #attempt<Subject>(
		planned: [Subject, Write][],
		answered: [Subject, Answer][]
	): Promise<{ left: [Subject, Write][]; limit?: Answer }> {
		const answers = this.#hasBatches
			? await this.#sendBatch(planned.map(([, write]) => write))
			: [];
		const left: [Subject, Write][] = [];
		let limit: Answer | undefined;
		for (const [index, [subject, write]] of planned.entries()) {
			const answer: Answer = answers[index] ?? limit ?? (await this.#sendSingle(write));
			if (answer.status === 401) throw faultIn(answer);
			if (isRateLimited(answer)) {
				limit = answer;
				left.push([subject, write]);
			} else answered.push([subject, answer]);
		}
		return { left, limit };
	}

	/** No answer for a write that was not carried out, and must be sent alone. */
	async #sendBatch(writes: Write[]): Promise<(Answer | undefined)[]> {
		const requests = writes.map(({ method, route, query, body }) => ({
			method,
			path: `${route}?${new URLSearchParams(query)}`,
			body
		}));
		const reply = await this.api.send('POST', '/batch/v1', {}, { requests });
		if (isRateLimited(reply)) return writes.map(() => reply);
		if (BATCH_REJECTED.includes(reply.status)) {
			this.#hasBatches = false;
			return [];
		}
		const schema = z.object({ responses: batchReply.length(writes.length) });
		return parseReply(succeeded(reply), schema).responses.map(({ status, body, headers }) => {
			const answer = {
				status,
				headers: new Headers(headers),
				json: body,
				exchange: reply.exchange
			};
			// Before 5.9 there are batches, but not for posts or tags.
			if (errorIn(answer)?.code !== 'rest_batch_not_allowed') return answer;
			this.#hasBatches = false;
			return undefined;
		});
	}

	async #sendSingle({ method, route, query, body }: Write): Promise<Answer> {
		const reply = await this.api.send(method, route, query, body);
		if (isSuccess(reply) || isRateLimited(reply) || (errorIn(reply) && reply.status < 500))
			return reply;
		throw faultIn(reply);
	}
}
