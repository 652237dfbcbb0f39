import { me } from '../account/account';

/** People may share a browser. */
function storageKey(name: string): string {
	return `tagwright-${name} ${JSON.stringify([me().tenant_id, me().id])}`;
}

export function readList<Entry>(name: string): Entry[] {
	try {
		const stored: unknown = JSON.parse(localStorage.getItem(storageKey(name)) ?? '[]');
		return Array.isArray(stored) ? stored : [];
	} catch {
		return [];
	}
}

export function writeList(name: string, entries: unknown[]): void {
	try {
		localStorage.setItem(storageKey(name), JSON.stringify(entries));
	} catch {
		// Storage may be full or off, or the person not known yet. The error must still be shown.
	}
}
