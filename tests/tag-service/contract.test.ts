import { setupServer } from 'msw/node';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { runCommand } from '../support/command';
import { FakeTagService, TAG_URL } from '../support/fake-tag-service';

const SERVICES = {
	async 'the built command'() {
		const DATABASE_SCHEMA = `test_${crypto.randomUUID()}`;
		const running = runCommand({ DATABASE_URL: inject('databaseUrl'), DATABASE_SCHEMA });
		return { url: `${await running.address}/services/tag`, stop: () => running.stop() };
	},
	async 'the msw handlers'() {
		const network = setupServer(...new FakeTagService().handlers);
		network.listen({ onUnhandledRequest: 'error' });
		return { url: TAG_URL, stop: () => network.close() };
	}
};

const byText = (text) => `/tag/text/${encodeURIComponent(text)}`;
const texts = ({ data }) => (data ?? []).map(({ text }) => text);
const failure = (status) => ({
	status,
	timestamp: expect.stringMatching(/^\d{4}-.*Z$/),
	correlationId: expect.stringMatching(/^[\da-f-]{36}$/),
	errorCode: expect.stringMatching(/^[A-Z_]+$/),
	errorMessage: expect.any(String)
});

describe.each(Object.keys(SERVICES))('the TAG contract, against %s', (name) => {
	let service;
	beforeAll(async () => (service = await SERVICES[name]()).stop);

	async function call(method, path, body, headers) {
		const response = await fetch(service.url + path, {
			method,
			body: JSON.stringify(body),
			headers: { 'content-type': 'application/json', ...headers }
		});
		return { status: response.status, ...JSON.parse((await response.text()) || '{}') };
	}
	const create = async (text, description) =>
		(await call('POST', '/tag', { text, description })).data;

	test.each(['/livez', '/readyz'])('%s answers', async (path) => {
		expect((await call('GET', path)).status).toBe(200);
	});

	test.each(['plain', 'ci/cd', '100%', '%2F', '3d', 'c#?', 'v1.0', 'a/', '日本 語'])(
		'a tag named %s is created, and read by id and by text',
		async (text) => {
			const created = await call('POST', '/tag', { text, description: 'Why' });
			expect(created).toEqual({
				status: 200,
				sent_at: expect.any(String),
				data: { id: expect.any(String), occ_lock: 0, text, description: 'Why' }
			});
			expect((await call('GET', `/tag/id/${created.data.id}`)).data).toEqual(created.data);
			expect((await call('GET', byText(text))).data).toEqual(created.data);
		}
	);

	test('a duplicate is a conflict, and an empty name is invalid', async () => {
		await create('twice');
		expect(await call('POST', '/tag', { text: 'twice' })).toMatchObject(failure(409));
		expect(await call('POST', '/tag', { text: '' })).toMatchObject(failure(400));
	});

	test('a failure carries the caller’s correlation ID', async () => {
		const correlationId = crypto.randomUUID();
		const headers = { 'x-correlation-id': correlationId };
		const reply = await call('GET', '/tag/id/unknown', undefined, headers);
		expect(reply).toMatchObject({ ...failure(404), correlationId });
	});

	describe.each(['id', 'text'])('by %s', (by) => {
		const pathOf = (tag) => `/tag/${by}/${encodeURIComponent(tag[by])}`;

		test('a patch changes what it names, and needs the current lock and a free name', async () => {
			const [tag, other] = [await create(`old/${by}`, 'Old'), await create(`other ${by}`)];
			const wording = { text: `new/${by}`, description: 'New' };
			const { data } = await call('PATCH', pathOf(tag), { ...wording, occ_lock: 0 });
			expect(data).toEqual({ id: tag.id, occ_lock: 1, ...wording });

			const patch = (body) => call('PATCH', pathOf(data), body);
			expect(await patch({ description: 'Stale', occ_lock: 0 })).toMatchObject(failure(409));
			expect(await patch({ text: other.text, occ_lock: 1 })).toMatchObject(failure(409));
			expect(await patch({ description: 'No lock' })).toMatchObject(failure(400));
			const described = await patch({ description: '', occ_lock: 1 });
			expect(described.data).toEqual({ ...data, description: '', occ_lock: 2 });
		});

		test('a deleted tag is gone, and its name can be created again', async () => {
			const tag = await create(`doomed ${by}`, 'First');
			expect((await call('DELETE', pathOf(tag))).data).toEqual({ id: tag.id, text: tag.text });
			expect(await call('GET', pathOf(tag))).toMatchObject(failure(404));
			expect(await call('DELETE', pathOf(tag))).toMatchObject(failure(404));
			expect(await call('PATCH', pathOf(tag), { occ_lock: 1 })).toMatchObject(failure(404));
			expect(texts(await call('GET', '/tag?size=100'))).not.toContain(tag.text);
			expect(await create(tag.text, 'Again')).toMatchObject({ description: 'Again' });
		});

		test('a batch gives the known tags, each once', async () => {
			const [first, second] = [await create(`a/${by}`), await create(`b%${by}`)];
			const batch = (wanted) => call('POST', `/tag/batch/get/${by}`, wanted);
			const { data } = await batch([first[by], 'unknown', '\0', second[by], first[by]]);
			expect(data.toSorted((a, b) => a.text.localeCompare(b.text))).toEqual([first, second]);
			expect(texts(await batch([]))).toEqual([]);
		});
	});

	test('lists page from 1 in tens, newest first, and a bare sort column descends', async () => {
		const names = [...'kjihgfedcba'].map((letter) => `zz${letter}`);
		for (const text of names) await create(text);
		const list = (query) => call('GET', `/tag?${query}`);

		const first = await list('page=0&size=many&sort=nonsense');
		expect(first.page).toMatchObject({ number: 1, size: 10 });
		expect(texts(first)).toEqual(names.toReversed().slice(0, 10));
		expect(texts(await list('sort=text&size=100')).filter((text) => /^zz/.test(text))).toEqual(
			names
		);

		const all = texts(await list('sort=text,ASC&size=100'));
		expect(all).toHaveLength(first.page.total_records);
		expect(all.filter((text) => /^zz/.test(text))).toEqual(names.toReversed());
		expect(texts(await list('sort=text,asc&size=3&page=2'))).toEqual(all.slice(3, 6));
		expect(texts(await list('page=999'))).toEqual([]);
	});
});
