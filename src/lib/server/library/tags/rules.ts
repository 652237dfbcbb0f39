import { isSystemName, nameKey } from '$lib/contract/names';
import { LOCKED, type ToggleRole } from '$lib/contract/tag';
import { listed, quoted } from '$lib/contract/wording';
import { lastEditOfTag } from '$lib/server/engine/changes/provenance';
import { namesHeld } from '$lib/server/engine/changes/write-rows';
import type { Scope } from '$lib/server/platform/database';
import { AppError, invalidField } from '$lib/server/platform/errors';
import { nameHolders, presentTag, type StoredTag } from './stored-tags';

export function requireActive(tag: StoredTag): void {
	if (tag.state.status !== 'active') throw notActive(tag);
}

export function notActive(tag: StoredTag): AppError {
	const { text, status } = tag.state;
	return new AppError('TAG_NOT_ACTIVE', { tag: quoted(text), status }, [{ tag: presentTag(tag) }]);
}

export function requireNotBuiltin(tag: StoredTag): void {
	if (tag.isBuiltin) throw new AppError('BUILTIN_TAG', { tag: quoted(tag.state.text) });
}

/** Otherwise a merge or a rename would switch an option on items where nobody chose it. */
export function requireSameSort(name: string, other: string, field: string): void {
	if (isSystemName(name) === isSystemName(other)) return;
	throw new AppError('SYSTEM_TAG_MIXED', { names: listed([name, other]) }, [{ field }]);
}

export function requireToggleRole(name: string, role: ToggleRole): void {
	if (role === 'administrator' && !isSystemName(name)) {
		throw invalidField('toggle_role', 'Only a system tag can be kept to administrators.');
	}
	if (role === 'editor' && name === LOCKED) {
		throw invalidField('toggle_role', `Only administrators can ever switch ${quoted(LOCKED)}.`);
	}
}

export async function requireCurrent(scope: Scope, tag: StoredTag, occLock: number): Promise<void> {
	if (tag.occLock === occLock) return;
	const operation = await lastEditOfTag(scope, tag.key);
	throw new AppError('STALE_TAG', { tag: quoted(tag.state.text) }, [
		{ tag: presentTag(tag), operation }
	]);
}

/** A tag whose creation was undone, and that the TAG service keeps, has let go of its names. */
export async function requireOwnNames(scope: Scope, tags: StoredTag[]): Promise<void> {
	const wanted = tags.filter(({ isShared, state }) => isShared && state.status === 'retired');
	const holders = await nameHolders(
		scope,
		wanted.flatMap(({ state }) => namesHeld(state))
	);
	for (const tag of wanted) {
		const taken = namesHeld(tag.state).find(
			(name) => (holders.get(nameKey(name)) ?? tag).key !== tag.key
		);
		if (taken) await requireFreeName(scope, taken, tag);
	}
}

/** The name must be unused, or already one of `owner`'s. */
export async function requireFreeName(
	scope: Scope,
	name: string,
	owner?: StoredTag
): Promise<void> {
	const holder = (await nameHolders(scope, [name])).get(nameKey(name));
	if (!holder || holder.key === owner?.key) return;
	throw new AppError(
		holder.state.status === 'retired' ? 'TAG_NAME_RETIRED' : 'TAG_NAME_TAKEN',
		{ name: quoted(name), tag: quoted(holder.state.text) },
		[{ field: 'text', tag: presentTag(holder) }]
	);
}
