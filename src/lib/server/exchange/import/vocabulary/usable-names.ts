import type { ImportReport } from '$lib/contract/import';
import { nameKey } from '$lib/contract/names';
import type { PlanContext } from '$lib/server/engine/operations/kind';
import { resolveNames } from '$lib/server/library/tags/resolve';
import type { StoredTag } from '$lib/server/library/tags/stored-tags';
import { listOnce } from '../../connectors/file/report';

/** By name, the active tag that it stands for, or null for a new one. The rest are reported. */
export async function usableNames(
	context: PlanContext,
	names: string[],
	report: ImportReport
): Promise<Map<string, StoredTag | null>> {
	const known = await resolveNames(context, names);
	const usable = new Map<string, StoredTag | null>();
	for (const name of names) {
		const tag = known.get(nameKey(name));
		if (isUsable(name, tag, report)) usable.set(name, tag ?? null);
	}
	return usable;
}

/** Reports a name whose tag is retired, or goes by another. */
function isUsable(name: string, tag: StoredTag | undefined, report: ImportReport): boolean {
	if (tag?.state.status === 'retired') {
		listOnce(report.skipped_tags, { name, reason: 'retired' });
		return false;
	}
	if (tag && tag.state.text !== name && nameKey(tag.state.text) !== nameKey(name))
		listOnce(report.resolved_names, { name, tag: tag.state.text });
	return true;
}
