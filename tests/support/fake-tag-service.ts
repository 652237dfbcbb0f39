import { http, HttpResponse } from 'msw';

export const TAG_URL = 'http://tag.test/v1';

const ok = (data, more) => HttpResponse.json({ data, sent_at: new Date().toISOString(), ...more });

function fail(status, errorCode, request) {
	const correlationId = request.headers.get('x-correlation-id') ?? crypto.randomUUID();
	const timestamp = new Date().toISOString();
	return HttpResponse.json(
		{ timestamp, correlationId, errorCode, errorMessage: errorCode },
		{ status }
	);
}

/** The TAG service as its OpenAPI document and the platform's conventions describe it. */
export class FakeTagService {
	tags = [];
	/** Each request's method, path and headers. */
	requests = [];
	largestPage = Infinity;

	add(text, description = '') {
		const tag = { id: crypto.randomUUID(), text, description, occ_lock: 0 };
		this.tags.push(tag);
		return tag;
	}

	named(text) {
		return this.tags.find((tag) => tag.text === text);
	}

	change(text, values) {
		const tag = this.named(text);
		return Object.assign(tag, values, { occ_lock: tag.occ_lock + 1 });
	}

	remove(text) {
		this.tags = this.tags.filter((tag) => tag.text !== text);
	}

	get texts() {
		return this.tags.map(({ text }) => text).sort();
	}

	#list({ searchParams }) {
		const whole = (name, fallback) =>
			/^[1-9]\d*$/.test(searchParams.get(name)) ? Number(searchParams.get(name)) : fallback;
		const [number, size] = [whole('page', 1), Math.min(whole('size', 10), this.largestPage)];
		const [field, direction] = (searchParams.get('sort') ?? '').toLowerCase().split(',');
		const ascending = ['text', 'description', 'id'].includes(field)
			? this.tags.toSorted((a, b) => a[field].localeCompare(b[field]))
			: this.tags;
		const sorted = direction === 'asc' ? ascending : ascending.toReversed();
		const data = sorted.slice((number - 1) * size, number * size);
		return ok(data.length > 0 ? data : null, {
			page: { number, size, total_records: this.tags.length }
		});
	}

	async #create(request) {
		const { text, description } = await request.json();
		if (typeof text !== 'string' || !text) return fail(400, 'INVALID_INPUT', request);
		return this.named(text) ? fail(409, 'DUPLICATE', request) : ok(this.add(text, description));
	}

	async #update(tag, request) {
		const { text = tag.text, description = tag.description, occ_lock } = await request.json();
		if (occ_lock === undefined) return fail(400, 'INVALID_INPUT', request);
		if (occ_lock !== tag.occ_lock) return fail(409, 'STALE', request);
		if ((this.named(text) ?? tag) !== tag) return fail(409, 'DUPLICATE', request);
		return ok(this.change(tag.text, { text, description }));
	}

	get handlers() {
		const one =
			(act) =>
			({ params, request }) => {
				const tag = this.tags.find((tag) => tag[params.field] === params.value);
				return tag ? act(tag, request) : fail(404, 'NOT_FOUND', request);
			};
		const oneTag = `${TAG_URL}/tag/:field/:value`;
		return [
			http.all(`${TAG_URL}/*`, ({ request: { method, url, headers } }) => {
				this.requests.push({ method, path: url.slice(TAG_URL.length), headers });
			}),
			http.get(`${TAG_URL}/livez`, () => new HttpResponse()),
			http.get(`${TAG_URL}/readyz`, () => new HttpResponse()),
			http.get(`${TAG_URL}/tag`, ({ request }) => this.#list(new URL(request.url))),
			http.post(`${TAG_URL}/tag`, ({ request }) => this.#create(request)),
			http.post(`${TAG_URL}/tag/batch/get/:field`, async ({ params, request }) => {
				const wanted = await request.json();
				const found = this.tags.filter((tag) => wanted.includes(tag[params.field])).reverse();
				return ok(found.length > 0 ? found : null);
			}),
			http.get(
				oneTag,
				one((tag) => ok(tag))
			),
			http.patch(
				oneTag,
				one((tag, request) => this.#update(tag, request))
			),
			http.delete(
				oneTag,
				one(({ id, text }) => {
					this.remove(text);
					return ok({ id, text });
				})
			)
		];
	}
}
