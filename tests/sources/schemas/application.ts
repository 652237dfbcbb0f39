import { NAMES } from './cases';
import { counterTrigger, hasSequence, modelOf, statementsFor, tablesFor } from './tables';

const LONG_AGO = '2020-01-02T03:04:05';

/** A generated application, which knows the truth about its own tables. */
export class Application {
	constructor(database, schema, shape) {
		Object.assign(this, { database, schema, shape, tables: tablesFor(shape) });
	}

	async create(seeds) {
		this.statements = [
			...statementsFor(this.shape, this.tables, this.#firstRows(seeds)),
			...counterTrigger(this.shape, this.tables)
		];
		await this.database.query(
			`create schema ${this.schema}; set search_path = ${this.schema}; ${this.statements.join(';')}`
		);
	}

	drop() {
		return this.database.query(`drop schema if exists ${this.schema} cascade`);
	}

	/** Every row by its table's role, what each sequence last gave, and a mark of every write. */
	async read() {
		const tables = Object.entries(this.tables);
		const rows = tables.map(([role, { name, columns }]) => {
			const fields = Object.entries(columns).map(([key, [column]]) => `"${column}" as "${key}"`);
			return `'${role}', (select coalesce(json_agg(t), '[]') from (select ${fields} from "${name}") t)`;
		});
		const sequences = tables
			.filter(([, { ids }]) => hasSequence(ids))
			.map(([role, { name }]) => `'${role}', (select last_value from "${name}_id_seq")`);
		const writes = tables.map(
			([, { name }]) => `(select array_agg(xmin::text order by ctid) from "${name}")`
		);
		const [state] = await this.database.query(`select json_build_object(${rows}) as rows,
			json_build_object(${sequences}) as sequences, json_build_array(${writes}) as writes`);
		return state;
	}

	isLive(role, row) {
		const mark = this.shape.marks[role];
		// An item that is switched off, like a draft, is an item all the same.
		return !mark || row.mark === mark.live || (role === 'item' && mark.column === 'is_active');
	}

	/** As opposed to a link of another type of item. */
	isOurs(link) {
		return !this.shape.isPolymorphic || link.type === modelOf(this.shape.itemNoun);
	}

	/** Also where the item's row does not say. */
	ownerOf(itemId) {
		return (this.shape.scope?.column === 'language' ? ['fr', 'en'] : [2, 1])[itemId % 2];
	}

	/** The names that the application shows on an item, in its order. */
	namesOn(rows, itemId, isOurs = true) {
		return rows.link
			.filter(
				(link) => link.item === itemId && this.isOurs(link) === isOurs && this.isLive('link', link)
			)
			.map((link) => rows.tag.find(({ id }) => id === link.tag))
			.filter((tag) => tag && this.isLive('tag', tag))
			.map(({ name }) => name);
	}

	/** What a row's counter should hold. */
	countOf(rows, role, { id }) {
		const links = rows.link.filter((link) => link[role] === id && this.isLive('link', link));
		if (role === 'item') return links.filter((link) => this.isOurs(link)).length;
		const isOnDeleted = (link) =>
			this.isOurs(link) &&
			!this.isLive(
				'item',
				rows.item.find((item) => item.id === link.item)
			);
		return links.filter((link) => !(this.shape.tagCounter?.skipsDeletedItems && isOnDeleted(link)))
			.length;
	}

	namesInList(list) {
		return Array.isArray(list)
			? list
			: (list ?? '').split(this.shape.cachedList.form).filter(Boolean);
	}

	#firstRows(seeds) {
		const item = seeds.items.map(({ isDead }, at) => ({
			...this.#newRow('item', at, isDead && at > 1),
			title: `Item number ${at + 1}`,
			owner: this.ownerOf(at + 1)
		}));
		const tag = this.#firstTags(seeds);
		const rows = { item, tag, link: this.#firstLinks(seeds, tag) };
		const { form = ',' } = this.shape.cachedList ?? {};
		for (const each of tag) each.count = this.countOf(rows, 'tag', each);
		for (const each of item) {
			const names = this.namesOn(rows, each.id);
			each.count = this.countOf(rows, 'item', each);
			each.list = form.length > 2 ? names : names.join(form);
		}
		const followed = tag[seeds.followed % tag.length];
		const parent = tag.find((each) => each !== followed && each.owner === followed.owner);
		followed.parent = parent.id;
		return {
			...rows,
			other: [1, 2].map((id) => ({ id, title: `Video ${id}` })),
			follower: [{ tag: followed.id, type: modelOf(this.shape.tagNoun), email: 'a@example.test' }],
			closure: tag.map(({ id }) => ({ ancestor: id, tag: id })),
			statistic: tag
				.filter(({ count }) => count > 0)
				.map(({ id, count }) => ({ tag: id, year: 2020, uses: count }))
		};
	}

	#firstTags({ hasTwoSpellings, deadTag }) {
		const { scope, colours } = this.shape;
		const names = hasTwoSpellings ? NAMES : NAMES.slice(0, -1);
		const ofSecond = scope?.namesRepeat ? names.slice(0, 4) : ['css', 'html', 'read', 'done'];
		const owned = [
			...names.map((name) => [name, 1]),
			...(scope ? ofSecond : []).map((name) => [name, 2])
		];
		const dead = 2 + (deadTag % 2);
		return owned.map(([name, itemId], at) => ({
			...this.#newRow('tag', at, at === dead),
			name,
			owner: this.ownerOf(scope ? itemId : 1),
			slug: name === 'Docker' ? 'docker-2' : name,
			description: at % 3 === 0 ? null : `About ${name}, number ${at}`,
			colour: colours === 'varied' ? `#00000${at % 10}` : '#cccccc',
			version: 0
		}));
	}

	#firstLinks({ items, otherLinks }, tags) {
		const links = [];
		const add = (type, item, { tag: roll, isDead, by }) => {
			const own = tags.filter(({ owner }) => !this.shape.scope || owner === this.ownerOf(item));
			const tag = own[roll % own.length];
			const earlier = links.filter((link) => link.item === item && link.type === type);
			if (earlier.some((link) => link.tag === tag.id)) return;
			const row = this.#newRow('link', links.length, isDead);
			links.push({
				...row,
				type,
				item,
				tag: tag.id,
				owner: tag.owner,
				position: earlier.length + 1,
				by
			});
		};
		const model = modelOf(this.shape.itemNoun);
		for (const [at, item] of items.entries()) {
			// Each owner has an item with two tags, without which nothing could show whose they are.
			const sure = at < 2 ? [0, 1].map((tag) => ({ tag, by: 1 })) : [];
			for (const link of [...sure, ...item.links]) add(model, at + 1, link);
		}
		if (this.shape.isPolymorphic) {
			for (const [at, link] of otherLinks.entries()) add('Video', 1 + (at % 2), link);
		}
		return links;
	}

	#newRow(role, at, isDead) {
		const mark = this.shape.marks[role];
		const uuid = `00000000-0000-4000-8000-${String(at + 1).padStart(12, '0')}`;
		return {
			id: this.tables[role].ids === 'uuid' ? uuid : at + 1,
			mark: isDead ? mark?.dead : mark?.live,
			created: LONG_AGO,
			updated: LONG_AGO
		};
	}
}
