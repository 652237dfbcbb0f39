import type { Source } from '$lib/contract/source';
import type { SourceRef } from '$lib/contract/sync-report';
import type { MappingProposal, SourceMapping } from '$lib/contract/source-mapping';
import { counted, quoted } from '$lib/contract/wording';
import { isFile } from '$lib/shared/sources/kinds';
import { formatNumber } from '$lib/ui/format';

export function howToTakeBack(source: SourceRef): string {
	const verb = isFile(source) ? 'download' : 'push';
	return `A ${verb} cannot be undone. To reverse it, undo your tag changes and ${verb} again.`;
}

export const STOPPED_PUSH =
	'Whatever had already been sent stays in the source. The next push sends the rest.';

export function intervalInWords(minutes: number): string {
	const units = { week: 7 * 24 * 60, day: 24 * 60, hour: 60 };
	const [unit, size] = Object.entries(units).find(([, size]) => minutes % size === 0) ?? [
		'minute',
		1
	];
	return `Every ${minutes === size ? unit : counted(minutes / size, unit)}`;
}

export function mappingInWords({ items, tags, tenant_id }: SourceMapping): string {
	const place = tags.layout === 'column' ? `its column ${tags.column}` : tags.links.table;
	const names = tags.layout === 'tag_table' ? ` and ${tags.table.table}` : '';
	const tenant = tenant_id ? `, for the tenant ${tenant_id}` : '';
	const fixed = Object.entries(items.fixed ?? {}).map(([column, value]) => `${column} ${value}`);
	const which = fixed.length > 0 ? ` with ${fixed.join(' and ')}` : '';
	return `Items in ${items.table}${which}, tags in ${place}${names}${tenant}`;
}

/** Where its descriptions and pictures come from. Empty if it has neither. */
export function contentInWords({ file, mapping, with_content }: Source): string {
	if (with_content) return 'Excerpts or texts, and featured images';
	const { description, image } = file?.layout ?? mapping?.items ?? {};
	if (!description) return image ? `Pictures from ${quoted(image)}` : '';
	return `Descriptions from ${quoted(description)}${image ? `, pictures from ${quoted(image)}` : ''}`;
}

export function countsInWords({ items, tagged_items }: MappingProposal): string {
	const tagged = items > 0 && tagged_items === items ? 'all' : formatNumber(tagged_items);
	return `${counted(items, 'item')}, ${tagged} with tags`;
}

/** An address without its user name and password, wherever they stand. */
export function shortAddress(url: string): string {
	return url
		.trim()
		.replace(/\/?(\?\w+=.*)?$/, '')
		.replace(/^\w+:\/\/(.*@)?/, '');
}

export function placeOf({ url, file }: Source): string | null {
	return file?.filename ?? (url && shortAddress(url));
}
