import { z } from '$lib/contract/zod';
import { inParts, succeeded, type Api } from './api';
import { faultIn } from './faults';
import { contentOf, errorIn, isSuccess, type Answer } from './reply';

export const WRITES_IN_A_BATCH = 25;
/** A site without batches, or with smaller ones, or a firewall. None has carried anything out. */
const BATCH_TURNED_AWAY = [400, 403, 404, 405, 406, 413, 501];

const batchReply = z.array(z.object({ status: z.number(), body: z.unknown() }));

export interface Write {
	method: 'POST' | 'DELETE';
	route: string;
	query: Record<string, string>;
	body?: unknown;
}

/** Sends each write once, in batches where the site takes them. */
export class Writes {
	#hasBatches = true;

	constructor(private readonly api: Api) {}

	/** Each subject with the answer to its write, which is a success or WordPress's own refusal. */
	async send<Subject>(
		subjects: Subject[],
		writeOf: (subject: Subject) => Write
	): Promise<[Subject, Answer][]> {
		const answered: [Subject, Answer][] = [];
		for (const part of inParts(subjects, WRITES_IN_A_BATCH)) {
			const answers = this.#hasBatches ? await this.#together(part.map(writeOf)) : [];
			for (const [index, subject] of part.entries()) {
				const answer = answers[index] ?? (await this.#alone(writeOf(subject)));
				if (answer.status === 401 || answer.status === 429) throw faultIn(answer);
				answered.push([subject, answer]);
			}
		}
		return answered;
	}

	/** No answer for a write that was not carried out, and must be sent alone. */
	async #together(writes: Write[]): Promise<(Answer | undefined)[]> {
		const requests = writes.map(({ method, route, query, body }) => ({
			method,
			path: `${route}?${new URLSearchParams(query)}`,
			body
		}));
		const reply = await this.api.send('POST', '/batch/v1', {}, { requests });
		if (BATCH_TURNED_AWAY.includes(reply.status)) {
			this.#hasBatches = false;
			return [];
		}
		const schema = z.object({ responses: batchReply.length(writes.length) });
		return contentOf(succeeded(reply), schema).responses.map(({ status, body }) => {
			const answer = { status, json: body, exchange: reply.exchange };
			// Before 5.9 there are batches, but not for posts or tags.
			if (errorIn(answer)?.code !== 'rest_batch_not_allowed') return answer;
			this.#hasBatches = false;
			return undefined;
		});
	}

	async #alone({ method, route, query, body }: Write): Promise<Answer> {
		const reply = await this.api.send(method, route, query, body);
		if (isSuccess(reply) || (errorIn(reply) && reply.status < 500)) return reply;
		throw faultIn(reply);
	}
}
