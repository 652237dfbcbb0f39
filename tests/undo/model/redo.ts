import { lastIntent } from './promises';
import { curate, editItems } from './rules';
import { follow, has, holder, isLive, meaningOf } from './state';

export const ITEM_KINDS = ['save', 'tag', 'addEach', 'replace', 'import', 'delete'];

/** Promise 2: the same request, on the same tags and items, but for what promise 1 keeps. */
export function doAgain(state, work, isAdmin, standing) {
	const { before, after, intents } = work.first;
	const created = Object.values(after.tags)
		.filter(({ key }) => !before.tags[key])
		.map(({ key }) => key);
	state.revivable = [...intents.map(({ key }) => key), ...created];
	if (work.kind === 'create' && state.tags[created[0]].status !== 'removed') return [];
	if (!ITEM_KINDS.includes(work.kind)) return curate(state, isAdmin, work.step, work.keys);
	work.untitled = [];
	const purged = standing.flatMap(({ kind, keys }) => (kind === 'deleteTag' ? keys : []));
	state.goneForGood = intents
		.filter(({ key }) => purged.includes(key))
		.map(({ key }) => state.tags[key].text);
	const edits = work.edits.map((edit) => editAgain(state, work, edit, standing));
	return editItems(state, isAdmin, edits, {
		kind: work.kind,
		createsTags: work.kind !== 'addEach'
	});
}

function editAgain(state, work, { ref, title, upserts, isDeletion }, standing) {
	const isLater = (other) => other?.number > work.number;
	const nameOf = (key) => (follow(state, state.tags[key]) ?? state.tags[key]).text;
	const today = (key) => meaningOf(state, holder(state, nameOf(key)));
	function isGivenLater(key) {
		const intents = standing.flatMap((other) => lastIntent([other], ref, key) ?? []);
		const sinceTaken = intents.slice(intents.findLastIndex(({ isGiven }) => !isGiven) + 1);
		return has(state, ref, key) && sinceTaken.some((intent) => isLater(intent.work));
	}
	const lastDeletion = standing.findLast(
		(other) => other.remade.includes(ref) && !isLive(other.first.after, ref)
	);
	const isWanted =
		standing.some(
			(other) => isLater(other) && saves(other, ref) && other.at > (lastDeletion?.at ?? 0)
		) || state.items[ref].tags.some(isGivenLater);
	const isTitledLater =
		isLive(state, ref) && isLater(standing.findLast((other) => setsTitle(other, ref)));
	const wantsTitle = setsTitle(work, ref);
	if (isTitledLater && title !== state.items[ref].title) work.untitled.push(ref);

	const own = work.first.intents.filter((intent) => intent.ref === ref && !intent.byRule);
	const pairs = own.filter(({ inPlaceOf }) => inPlaceOf);
	const plain = own.filter(
		({ key }) => !pairs.some((pair) => key === pair.key || key === pair.inPlaceOf)
	);
	const taken = plain
		.flatMap(({ key, isGiven }) => (isGiven || isDeletion ? [] : today(key)))
		.filter(({ key }) => !isGivenLater(key));
	return {
		ref,
		upserts,
		title: wantsTitle && !isTitledLater ? title : state.items[ref].title,
		isDeletion: isDeletion && work.first.remade.includes(ref) && !isWanted,
		add: plain.filter(({ isGiven }) => isGiven).map(({ key }) => nameOf(key)),
		remove: taken.map(({ text }) => text),
		replace: pairs
			.map(({ key, inPlaceOf }) => ({ from: nameOf(inPlaceOf), to: nameOf(key) }))
			.filter(({ from, to }) => from !== to)
	};
}

const isRetitled = ({ before, after }, ref) =>
	before.items[ref]?.title !== after.items[ref]?.title ||
	isLive(before, ref) !== isLive(after, ref);

function saves(work, ref) {
	if (work.kind === 'rewind') return isRetitled(work.first, ref);
	return work.edits?.some((edit) => edit.ref === ref && edit.upserts);
}

/** A file means its titles. A save sends the title whether or not it changes it. */
function setsTitle(work, ref) {
	return (
		saves(work, ref) &&
		!work.untitled?.includes(ref) &&
		(work.kind === 'import' || isRetitled(work.first, ref))
	);
}
