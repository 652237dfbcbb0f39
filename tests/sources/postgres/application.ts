import { expect } from 'vitest';
import { aContext, BLOG_MAPPING, remoteAt, tagsByRef } from './source';
import { openApplicationDatabase } from './support';

/** An application's database with a source on it, whose questions and memory last between calls. */
export async function openSource(sql: string, { mapping = BLOG_MAPPING, rights, encoding } = {}) {
	const app = await openApplicationDatabase(sql, encoding);
	const [asked, answers, warnings] = [new Map(), {}, []];
	const context = aContext({
		ask(question) {
			expect(question.choices.length).toBeGreaterThan(1);
			expect(question.choices.map(({ value }) => value)).toContain(question.proposed);
			asked.set(question.id, question);
			return answers[question.id] ?? question.proposed;
		},
		warn: (sentence) => void warnings.push(sentence)
	});
	const [remembered, { set }] = [[], context.memory];
	context.memory.set = (values) => (remembered.push(...values.keys()), set(values));
	const url = rights ? await app.urlWithRights(...rights) : app.url;
	const remote = remoteAt(url, mapping, context);
	const dump = () => dumpOf(app);

	/** Previews the work and then does it. The preview must write nothing, and refuse the same. */
	async function push(work) {
		const before = await dump();
		const previewed = await remote.preview(work);
		expect(await dump()).toEqual(before);
		const done = await remote.write(work);
		expect(reasonsIn(previewed)).toEqual(reasonsIn(done));
		return done;
	}

	return {
		...{ app, remote, answers, warnings, remembered, dump, push },
		tags: () => tagsByRef(remote),
		/** The values of one expression, such as `name from tag order by id`. */
		list: async (query: string) =>
			(await app.query(`select ${query}`)).map((row) => Object.values(row)[0]),
		/** By id, the questions that a read asks. */
		async questions() {
			asked.clear();
			await remote.read(async () => {});
			return Object.fromEntries(asked);
		},
		asked: () => Object.fromEntries(asked),
		/** Each edit is like `1>2 -3 +4`. Gives the reasons of the refusals, by ref. */
		edit: async (edits) => reasonsIn(await push((writer) => editWith(writer, edits))),
		create: (...rows) => push((writer) => writer.createRows(rows)),
		rename: (...rows) => push((writer) => writer.renameRows(rows)),
		/** Gives the reasons for the rows that are kept, by id. */
		delete: async (...ids) => reasonsIn(await push((writer) => writer.deleteRows(ids)))
	};
}

/** Every row of every table, as text. */
export async function dumpOf(app) {
	const tables = await app.query(`select tablename from pg_tables where schemaname = 'public'`);
	const rows = tables.map(
		({ tablename }) => `select '${tablename} ' || t::text as row from "${tablename}" as t`
	);
	return (await app.query(`${rows.join(' union all ')} order by 1`)).map(({ row }) => row);
}

export async function editWith(writer, edits) {
	const items = await writer.items(Object.keys(edits));
	const parsed = items.map(({ ref, tags }) => {
		const words = edits[ref].split(' ');
		const [add, remove] = ['+', '-'].map((sign) =>
			words.filter((word) => word[0] === sign).map((word) => word.slice(1))
		);
		const replace = words
			.filter((word) => word.includes('>'))
			.map((word) => ({ from: word.split('>')[0], to: word.split('>')[1] }));
		const kept = tags.filter((tag) => !remove.includes(tag));
		const moved = kept.map((tag) => replace.find(({ from }) => from === tag)?.to ?? tag);
		return [ref, { add, remove, replace, order: [...moved, ...add] }];
	});
	return writer.editItems(new Map(parsed));
}

function reasonsIn(answers) {
	const refused = [...answers.entries()].filter(([, answer]) => answer.reason);
	return Object.fromEntries(refused.map(([key, { reason }]) => [key, reason]));
}

export const saying = (text: string) => expect.stringContaining(text);
export const refusal = (text: string) => ({ reason: saying(text) });
