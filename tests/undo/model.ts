/** The catalogue's rules over plain objects. Each method says whether the change is accepted. */
export class Model {
	tags = [];
	items = new Map();

	holder(name) {
		return this.tags.find((tag) =>
			tag.names.some((held) => held.toLowerCase() === name.toLowerCase())
		);
	}

	resolve(name) {
		let tag = this.holder(name);
		while (tag && tag.status !== 'active') tag = tag.next;
		return tag;
	}

	create(name) {
		if (this.holder(name)) return false;
		this.tags.push({ names: [name], status: 'active' });
		return true;
	}

	save(ref, names) {
		if (names.some((name) => this.holder(name) && !this.resolve(name))) return false;
		for (const name of names) this.create(name);
		const hidden = [...(this.items.get(ref) ?? [])].filter((tag) => tag.status === 'retired');
		this.items.set(ref, new Set([...hidden, ...names.map((name) => this.resolve(name))]));
		return true;
	}

	rename(tag, name) {
		if (tag.status !== 'active' || (this.holder(name) ?? tag) !== tag) return false;
		tag.names = [name, ...tag.names.filter((held) => held.toLowerCase() !== name.toLowerCase())];
		return true;
	}

	merge(source, target) {
		if (source === target || source.status === 'merged' || target.status !== 'active') return false;
		for (const tags of this.items.values()) if (tags.delete(source)) tags.add(target);
		target.names.push(...source.names);
		Object.assign(source, { status: 'merged', names: [], next: target });
		return true;
	}

	retire(tag, next) {
		if (tag.status !== 'active' || tag === next || (next && next.status !== 'active')) return false;
		for (const tags of this.items.values()) if (next && tags.has(tag)) tags.add(next);
		Object.assign(tag, { status: 'retired', next });
		return true;
	}

	restore(tag) {
		if (tag.status !== 'retired') return false;
		Object.assign(tag, { status: 'active', next: undefined });
		return true;
	}

	library() {
		const shown = (tags) =>
			[...tags].filter(({ status }) => status === 'active').map(({ names }) => names[0]);
		const byName = (a, b) => a.localeCompare(b);
		return Object.fromEntries(
			[...this.items].map(([ref, tags]) => [ref, shown(tags).sort(byName)])
		);
	}
}
