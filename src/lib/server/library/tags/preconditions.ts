import { isSystemName } from '$lib/contract/names';
import { LOCKED, type ToggleRole } from '$lib/contract/tag';
import { listed, quoted } from '$lib/contract/wording';
import { lastEditOfTag } from '$lib/server/engine/changes/provenance';
import type { Scope } from '$lib/server/platform/database';
import { AppError, invalidField } from '$lib/server/platform/errors';
import { presentTag, requireTag, type StoredTag } from './stored-tags';

export function requireActive(tag: StoredTag): void {
	if (tag.state.status !== 'active') throw notActive(tag);
}

export function notActive(tag: StoredTag): AppError {
	const { text, status } = tag.state;
	return new AppError('TAG_NOT_ACTIVE', { tag: quoted(text), status }, [
		{ tag: presentTag(tag) }
	]).about({ type: 'tag', key: tag.key, field: 'status' });
}

export function requireNotBuiltin(tag: StoredTag): void {
	if (tag.isBuiltin) throw new AppError('BUILTIN_TAG', { tag: quoted(tag.state.text) });
}

/** Otherwise a merge or a rename would switch an option on items where nobody chose it. */
export function requireSameTagType(name: string, other: string, field: string): void {
	if (isSystemName(name) === isSystemName(other)) return;
	throw new AppError('SYSTEM_TAG_MIXED', { names: listed([name, other]) }, [{ field }]);
}

export function requireInTree(name: string, field = 'parent_id'): void {
	if (isSystemName(name))
		throw invalidField(field, 'System tags cannot have a parent or children.');
}

/** The tag with this id, if it can be the parent of a tag with that name. */
export async function requireParent(scope: Scope, id: string, child: string): Promise<StoredTag> {
	const parent = await requireTag(scope, id);
	requireActive(parent);
	for (const name of [child, parent.state.text]) requireInTree(name);
	return parent;
}

export function requireToggleRole(name: string, role: ToggleRole): void {
	if (role === 'administrator' && !isSystemName(name)) {
		throw invalidField('toggle_role', 'Only a system tag can be restricted to administrators.');
	}
	if (role === 'editor' && name === LOCKED) {
		throw invalidField('toggle_role', `${quoted(LOCKED)} is always restricted to administrators.`);
	}
}

/** A redo gives no version: it is about the tag as it is now. */
export async function requireCurrent(
	scope: Scope,
	tag: StoredTag,
	occLock: number | undefined
): Promise<void> {
	if (tag.occLock === (occLock ?? tag.occLock)) return;
	const operation = await lastEditOfTag(scope, tag.key);
	throw new AppError('STALE_TAG', { tag: quoted(tag.state.text) }, [
		{ tag: presentTag(tag), operation }
	]).about({ type: 'tag', key: tag.key });
}
