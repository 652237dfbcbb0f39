import { groupOf, withGroup } from '$lib/server/library/tags/group-flags';
import { follow, holder, isLive, isStanding, meaningOf } from './state';

// What each request means, over plain objects. A function changes `state`, or throws `Refused`.

export class Refused extends Error {}

function need(condition, why) {
	if (!condition) throw new Refused(why);
}

function whyNotNew(state, isAdmin, name) {
	if (name.startsWith('$') && !isAdmin) return 'an option';
	if (state.goneForGood?.includes(name)) return 'deleted for good';
	if (state.policy.blocked_names.includes(name)) return 'blocked';
	return state.policy.creation === 'administrators' && !isAdmin && 'closed list';
}

function addTag(state, isAdmin, text) {
	const former = state.revivable?.find(
		(key) => state.tags[key].text === text && state.tags[key].status === 'removed'
	);
	const key = former ?? -1 - Object.keys(state.tags).length;
	const is_pending = state.policy.creation === 'review' && !isAdmin;
	const blank = { aliases: [], description: '', toggle_role: 'editor', group_flags: 0 };
	return (state.tags[key] = { ...blank, key, text, status: 'active', is_pending });
}

/**
 * Every edit of items is a list of `{ref, title?, add, remove, replace, isDeletion, upserts}`, with
 * tags by name. A file skips what a person is refused. Gives the links that it wanted.
 */
export function editItems(state, isAdmin, edits, { kind, createsTags }) {
	const isFile = kind === 'import';
	const known = { ...state.tags };
	const found = (name) => meaningOf(state, holder(state, name)).map(({ key }) => key);
	function wanted(name) {
		const why = holder(state, name)
			? found(name).length === 0 && 'retired'
			: !createsTags || (name.startsWith('$') && !isFile)
				? 'unknown'
				: whyNotNew(state, isAdmin, name);
		need(!why || isFile, why);
		if (why) return [];
		return holder(state, name) ? found(name) : [addTag(state, isAdmin, name).key];
	}
	const mayNot = (key) => !isAdmin && state.tags[key].toggle_role !== 'editor';
	const isCounted = (key) =>
		state.tags[key].status === 'active' && !state.tags[key].text.startsWith('$');
	const lock = holder(state, '$locked').key;
	const intents = [];
	const choices = [];

	for (const { ref, title, add = [], remove = [], replace = [], isDeletion, upserts } of edits) {
		if (!isLive(state, ref) && !upserts) continue;
		if (!isLive(state, ref)) state.items[ref] = { ref, title: ref, is_deleted: false, tags: [] };
		const item = state.items[ref];
		item.title = title ?? item.title;
		const pairs = replace.flatMap((names) =>
			found(names.from)
				.filter((from) => item.tags.includes(from) && !found(names.to).includes(from))
				.flatMap((from) => wanted(names.to).map((to) => ({ from, to })))
		);
		let given = [...new Set([...add.flatMap(wanted), ...pairs.map(({ to }) => to)])];
		const dropped = [...remove.flatMap(found), ...pairs.map(({ from }) => from)];
		const isNew = (key) => !item.tags.includes(key);
		const chosen = isFile || state.revivable ? [] : kind === 'save' ? given.filter(isNew) : given;
		need(!chosen.some((key) => isNew(key) && state.tags[key].group_flags), 'a heading');
		const own = choicesAmong(state, chosen);
		choices.push(...own);
		const isUndecided = own.some(({ count }) => count > 1);
		const others = isUndecided ? [] : own.flatMap(({ others }) => others);
		given = given.filter((key) => !others.includes(key));
		const lost = item.tags.filter(
			(key) => isDeletion || ([...dropped, ...others].includes(key) && !given.includes(key))
		);
		const switches = [...given.filter(isNew), ...lost].some(mayNot);
		need(!switches || isFile || isDeletion, 'an option');
		const isAsked = ['tag', 'addEach'].includes(kind) && !state.revivable;
		need(!isAsked || ![...given, ...dropped].some((key) => key && mayNot(key)), 'an option');

		const isLocked = item.tags.includes(lock) && (isDeletion || !lost.includes(lock));
		given = given.filter((key) => !mayNot(key));
		const growth = given.filter(isNew).filter(isCounted).length - lost.filter(isCounted).length;
		const isFull =
			growth > 0 &&
			item.tags.filter(isCounted).length + growth > (state.policy.most_tags_per_item ?? 1000);
		need(!isFull || isLocked || kind !== 'save', 'too many');
		const isSkipped = isUndecided || isLocked || isFull || (isDeletion && switches);
		for (const key of given)
			if (!isSkipped || !isNew(key)) intents.push({ ref, name: state.tags[key].text });
		if (isSkipped) continue;
		item.tags = [...item.tags.filter((key) => !lost.includes(key)), ...given.filter(isNew)];
		item.is_deleted = !!isDeletion;
		for (const { from, to } of pairs)
			intents.push({ ref, name: state.tags[to].text, inPlaceOf: from });
	}
	for (const { group } of choices)
		need(
			choices.some((each) => each.group === group && each.count === 1),
			'two of a group'
		);
	const used = Object.values(state.items).flatMap(({ tags }) => tags);
	for (const tag of Object.values(state.tags)) {
		if (known[tag.key] === tag || used.includes(tag.key)) continue;
		if (known[tag.key]) state.tags[tag.key] = known[tag.key];
		else delete state.tags[tag.key];
	}
	return intents;
}

/** For each group that allows one tag and has some of these: how many, and its other tags. */
function choicesAmong(state, chosen) {
	const isUnder = (tag, group) =>
		tag.parent === group.key || (tag.parent && isUnder(state.tags[tag.parent], group));
	const active = Object.values(state.tags).filter(isActive);
	return active
		.filter(({ group_flags }) => groupOf(group_flags)?.at_most_one)
		.flatMap((group) => {
			const members = active.filter((tag) => !tag.group_flags && isUnder(tag, group));
			const others = members.map(({ key }) => key).filter((key) => !chosen.includes(key));
			const count = members.length - others.length;
			return count > 0 ? { group, count, others } : [];
		});
}

function handOver(state, from, to, keeps) {
	return Object.values(state.items)
		.filter(({ tags }) => tags.includes(from.key))
		.map((item) => {
			item.tags = [...new Set([...item.tags, to.key])].filter((key) => keeps || key !== from.key);
			return { ref: item.ref, name: to.text, inPlaceOf: from.key };
		});
}

const isActive = (tag) => tag.status === 'active';
const distinctName = (one, other) =>
	`distinct ${[one.key, other.key].sort((a, b) => a - b).join(' ')}`;
const isOption = ({ text }) => text.startsWith('$');
const isFree = (state, name) => !holder(state, name) && !state.policy.blocked_names.includes(name);

function activeOrNew(state, name) {
	const known = holder(state, name);
	need(known ? follow(state, known) : !whyNotNew(state, true, name));
	return known ? follow(state, known) : addTag(state, true, name);
}

/** Curation. `tags` are those that the request names, and all but creation take an administrator. */
export const CURATION = {
	create(state, { name }, _, isAdmin) {
		need(!holder(state, name) && !whyNotNew(state, isAdmin, name));
		addTag(state, isAdmin, name);
	},
	rename(state, { name }, [tag]) {
		need(isActive(tag) && !isOption(tag) && (holder(state, name) ?? tag) === tag);
		need(name === tag.text || !state.policy.blocked_names.includes(name));
		tag.aliases = [...tag.aliases, tag.text].filter((alias) => alias !== name);
		tag.text = name;
	},
	addAlias(state, { name }, [tag]) {
		need(isActive(tag) && !isOption(tag) && isFree(state, name));
		tag.aliases.push(name);
	},
	removeAlias(_, { name }, [tag]) {
		need(tag.aliases.includes(name));
		tag.aliases = tag.aliases.filter((alias) => alias !== name);
	},
	describe(_, { name }, [tag]) {
		need(isActive(tag));
		tag.description = name;
	},
	restrict(_, { flag }, [tag]) {
		need(isActive(tag) && (isOption(tag) || !flag));
		tag.toggle_role = flag ? 'administrator' : 'editor';
	},
	setParent(state, _, [tag, parent]) {
		need([tag, parent].every((each) => isActive(each) && !isOption(each)));
		for (let at = parent; at; at = state.tags[at.parent]) need(at !== tag);
	},
	group(_, { group }, [tag]) {
		need(isActive(tag));
		tag.group_flags = withGroup(tag.group_flags, group);
	},
	merge(state, { isTidy }, tags) {
		need(new Set(tags).size === tags.length);
		const intents = [];
		for (let at = 0; at < tags.length; at += 2) {
			const [source, target] = tags.slice(at);
			need(isStanding(source) && isActive(target) && isOption(source) === isOption(target));
			if (!isTidy && isActive(source) && !source.is_pending) target.is_pending = false;
			target.aliases.push(source.text, ...source.aliases);
			Object.assign(source, { status: 'merged', aliases: [], next: target.key });
			intents.push(...handOver(state, source, target));
		}
		return intents;
	},
	retire(state, _, [tag, survivor]) {
		need(
			isActive(tag) &&
				(!survivor ||
					(isActive(survivor) && survivor !== tag && isOption(tag) === isOption(survivor)))
		);
		Object.assign(tag, { status: 'retired', next: survivor?.key });
		return survivor && handOver(state, tag, survivor, true);
	},
	/** Every tag is given the one name. */
	tidy(state, { name }, tags) {
		need(tags.every(isActive));
		const owner = holder(state, name);
		const isBlocked = state.policy.blocked_names.includes(name) && owner?.text !== name;
		const moving = [...new Set(tags)].filter(({ text }) => text !== name);
		if (isBlocked || owner?.status === 'retired' || moving.length === 0) return [];
		const uses = ({ key }) =>
			Object.values(state.items).filter(({ tags }) => tags.includes(key)).length;
		const survivor = owner ?? moving.toSorted((one, other) => uses(other) - uses(one))[0];
		if (moving.includes(survivor)) CURATION.rename(state, { name }, [survivor]);
		const isMarked = (tag) =>
			[survivor, ...moving].some((other) => state.distinct[distinctName(tag, other)]);
		return moving
			.filter((tag) => tag !== survivor && !isMarked(tag))
			.flatMap((tag) => CURATION.merge(state, { isTidy: true }, [tag, survivor]));
	},
	split(state, { into }, [tag]) {
		const parts = into.flatMap((name) => {
			const known = meaningOf(state, holder(state, name));
			return known.length > 0 ? known : [activeOrNew(state, name)];
		});
		need(isActive(tag) && !parts.includes(tag) && !parts.some(({ group_flags }) => group_flags));
		Object.assign(tag, { status: 'retired', next: null });
		return parts.flatMap((part) => handOver(state, tag, part, true));
	},
	/** Tags are split at a slash. One with a part that cannot be given stays whole. */
	splitMany(state, _, tags) {
		need(tags.every(isActive));
		const canGive = (name, tag) => {
			const parts = meaningOf(state, holder(state, name));
			if (!holder(state, name)) return isFree(state, name);
			return parts.length > 0 && parts.every((part) => part !== tag && !part.group_flags);
		};
		const fit = [...new Set(tags)]
			.map((tag) => ({ tag, into: tag.text.split('/') }))
			.filter(
				({ tag, into }) =>
					into.length > 1 && !tag.group_flags && into.every((name) => canGive(name, tag))
			);
		const partsOf = ({ into }) => into.flatMap((name) => meaningOf(state, holder(state, name)));
		// Where one is a part of the other, the inner goes first. Of two in a circle, the second stays.
		if (fit.length === 2 && partsOf(fit[0]).includes(fit[1].tag)) {
			if (partsOf(fit[1]).includes(fit[0].tag)) fit.pop();
			else fit.reverse();
		}
		return fit.flatMap((split) => {
			const intents = CURATION.split(state, split, [split.tag]);
			split.tag.parts = partsOf(split).map(({ key }) => key);
			return intents;
		});
	},
	adopt(state, { name, group }, tags) {
		const parent = activeOrNew(state, name);
		if (group) CURATION.group(state, { group }, [parent]);
		for (const tag of tags.filter((tag) => tag !== parent))
			CURATION.setParent(state, {}, [tag, parent]);
	},
	/** The first goes under the second, and that under the third. */
	place(state, _, tags) {
		need(new Set(tags).size === 3 && tags.every((tag) => isActive(tag) && !isOption(tag)));
		for (let at = tags[2]; at; at = state.tags[at.parent]) need(!tags.slice(0, 2).includes(at));
	},
	restore(_, __, [tag]) {
		need(tag.status === 'retired');
		Object.assign(tag, { status: 'active', next: null });
	},
	approve(_, __, [tag]) {
		need(isActive(tag));
		tag.is_pending = false;
	},
	distinguish(state, _, [first, second]) {
		need(first !== second);
		state.distinct[distinctName(first, second)] = true;
	},
	setPolicy(state, { policy }) {
		state.policy = { ...state.policy, ...policy };
	},
	deleteTag(state, _, [tag]) {
		need(!isActive(tag));
		tag.status = 'removed';
		for (const item of Object.values(state.items))
			item.tags = item.tags.filter((key) => key !== tag.key);
	}
};

export function curate(state, isAdmin, step, keys) {
	const tags = keys.map((key) => state.tags[key]);
	need((isAdmin || step.kind === 'create') && tags.every(({ status }) => status !== 'removed'));
	return CURATION[step.kind](state, step, tags, isAdmin) ?? [];
}
